package dev.nearfind.update;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.format.IndexRoot;
import dev.nearfind.format.RootSettings;
import dev.nearfind.format.RootSettings.Key;
import dev.nearfind.name.PathNames;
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
            .withGlobs(stored.get(Key.GLOB))
            .withTextFields(stored.get(Key.TEXT_FIELD));
    options = stored.isOn(Key.HIDDEN) ? options.includingHidden() : options;
    options = stored.isOn(Key.IGNORED) ? options.includingIgnored() : options;
    options = stored.isOn(Key.BINARY) ? options.includingBinary() : options;
    options = stored.isOn(Key.LINKS) ? options.followingLinks() : options;
    options = stored.isOn(Key.EXTRACT) ? options.extractingText() : options;
    for (String encoding : stored.get(Key.ENCODING)) {
      options = options.withEncoding(Charset.forName(encoding));
    }
    for (String field : stored.get(Key.ID_FIELD)) {
      options = options.withIdField(field);
    }
    for (String languages : stored.get(Key.OCR_LANGUAGES)) {
      options = options.withOcr(languages);
    }
    long movedNanos =
        stored.get(Key.STORED_PATH).contains(root.path())
            ? Long.parseLong(stored.get(Key.MOVED_NANOS).getFirst())
            : FileStamps.now();
    return new RootOptions(options, stored.get(Key.GLOB_BASE).getFirst(), root.path(), movedNanos);
  }

  /** Returns whether other options would read a file into the same text as these do. */
  boolean readsAs(FileOptions other) {
    return options.includesBinary() == other.includesBinary()
        && options.extractsText() == other.extractsText()
        && options.ocrLanguages().equals(other.ocrLanguages())
        && options.encoding().equals(other.encoding())
        && options.textFields().equals(other.textFields())
        && options.idField().equals(other.idField());
  }

  String encode() {
    RootSettings stored = new RootSettings();
    stored.add(Key.HIDDEN, options.includesHidden());
    stored.add(Key.IGNORED, options.includesIgnored());
    stored.add(Key.BINARY, options.includesBinary());
    stored.add(Key.LINKS, options.followsLinks());
    stored.add(Key.EXTRACT, options.extractsText());
    options.globs().forEach(glob -> stored.add(Key.GLOB, glob));
    options.encoding().ifPresent(encoding -> stored.add(Key.ENCODING, encoding.name()));
    options.textFields().forEach(field -> stored.add(Key.TEXT_FIELD, field));
    options.idField().ifPresent(field -> stored.add(Key.ID_FIELD, field));
    options.ocrLanguages().ifPresent(languages -> stored.add(Key.OCR_LANGUAGES, languages));
    stored.add(Key.GLOB_BASE, globBase);
    stored.add(Key.STORED_PATH, path);
    stored.add(Key.MOVED_NANOS, movedNanos);
    return stored.encode();
  }
}
