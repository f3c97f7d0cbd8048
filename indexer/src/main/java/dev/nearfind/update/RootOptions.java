package dev.nearfind.update;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.store.format.IndexRoot;
import dev.nearfind.store.format.RootSettings;
import dev.nearfind.store.format.RootSettings.Setting;
import dev.nearfind.text.path.PathNames;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Objects;

/**
 * How a root is read, converted to and from its stored {@link RootSettings}.
 *
 * @param globBase the folder that globs are relative to, as a path from the root
 * @param path the root's absolute name. If the stored one differs, the root has moved
 * @param movedNanos when a move was last seen. Copying a file changes its status time, so an
 *     earlier status time is no sign of an edit
 */
public record RootOptions(FileOptions options, String globBase, String path, long movedNanos) {
  /** Returns the options of a new root, whose globs are relative to the caller's folder. */
  static RootOptions of(FileOptions options, Path root, Environment environment) {
    Path current = environment.resolve(root.getFileSystem().getPath(""));
    boolean related =
        !options.globs().isEmpty() && Objects.equals(root.getRoot(), current.getRoot());
    return new RootOptions(
        options, related ? root.relativize(current).toString() : "", PathNames.of(root), 0);
  }

  /** Reads a root's settings, and notes if it has moved since they were stored. */
  public static RootOptions of(IndexRoot root) {
    RootSettings stored = RootSettings.decode(root.settings());
    FileOptions options =
        FileOptions.defaults()
            .withGlobs(stored.get(Setting.GLOB))
            .withTextFields(stored.get(Setting.TEXT_FIELD));
    options = stored.isOn(Setting.HIDDEN) ? options.includingHidden() : options;
    options = stored.isOn(Setting.IGNORED) ? options.includingIgnored() : options;
    options = stored.isOn(Setting.BINARY) ? options.includingBinary() : options;
    options = stored.isOn(Setting.LINKS) ? options.followingLinks() : options;
    options = stored.isOn(Setting.EXTRACT) ? options.extractingText() : options;
    options = stored.isOn(Setting.EVERYTHING) ? options.includingEverything() : options;
    for (String encoding : stored.get(Setting.ENCODING)) {
      options = options.withEncoding(Charset.forName(encoding));
    }
    for (String field : stored.get(Setting.ID_FIELD)) {
      options = options.withIdField(field);
    }
    for (String languages : stored.get(Setting.OCR_LANGUAGES)) {
      options = options.withOcr(languages);
    }
    long movedNanos =
        stored.get(Setting.STORED_PATH).contains(root.path())
            ? Long.parseLong(stored.get(Setting.MOVED_NANOS).getFirst())
            : FileStamps.now();
    return new RootOptions(
        options, stored.get(Setting.GLOB_BASE).getFirst(), root.path(), movedNanos);
  }

  /** Returns whether other options would read a file into the same text as these do. */
  boolean readsAs(FileOptions other) {
    return options.includesBinary() == other.includesBinary()
        && options.extractsText() == other.extractsText()
        && options.includesEverything() == other.includesEverything()
        && options.ocrLanguages().equals(other.ocrLanguages())
        && options.encoding().equals(other.encoding())
        && options.textFields().equals(other.textFields())
        && options.idField().equals(other.idField());
  }

  String encode() {
    RootSettings stored = new RootSettings();
    stored.add(Setting.HIDDEN, options.includesHidden());
    stored.add(Setting.IGNORED, options.includesIgnored());
    stored.add(Setting.BINARY, options.includesBinary());
    stored.add(Setting.LINKS, options.followsLinks());
    stored.add(Setting.EXTRACT, options.extractsText());
    stored.add(Setting.EVERYTHING, options.includesEverything());
    options.globs().forEach(glob -> stored.add(Setting.GLOB, glob));
    options.encoding().ifPresent(encoding -> stored.add(Setting.ENCODING, encoding.name()));
    options.textFields().forEach(field -> stored.add(Setting.TEXT_FIELD, field));
    options.idField().ifPresent(field -> stored.add(Setting.ID_FIELD, field));
    options.ocrLanguages().ifPresent(languages -> stored.add(Setting.OCR_LANGUAGES, languages));
    stored.add(Setting.GLOB_BASE, globBase);
    stored.add(Setting.STORED_PATH, path);
    stored.add(Setting.MOVED_NANOS, movedNanos);
    return stored.encode();
  }
}
