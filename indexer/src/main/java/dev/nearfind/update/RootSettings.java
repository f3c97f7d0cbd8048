package dev.nearfind.update;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.nearfind.Environment;
import dev.nearfind.files.FileOptions;
import dev.nearfind.format.IndexRoot;
import dev.nearfind.name.PathNames;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * What an index remembers of how a root is read.
 *
 * @param globBase the folder that globs are relative to, as a path from the root
 * @param placed the root's absolute name when these were stored, by which a move is seen
 * @param movedNanos when a move was last seen; copying a file changes its status time, so before
 *     then that time says nothing
 */
public record RootSettings(FileOptions options, String globBase, String placed, long movedNanos) {
  static RootSettings of(FileOptions options, Path root, Environment environment) {
    Path current = environment.resolve(root.getFileSystem().getPath(""));
    boolean related =
        !options.globs().isEmpty() && Objects.equals(root.getRoot(), current.getRoot());
    return new RootSettings(
        options, related ? root.relativize(current).toString() : "", PathNames.of(root), 0);
  }

  /** Returns whether a file that both choose gives the same text under both. */
  boolean readsAs(FileOptions other) {
    return options.includesBinary() == other.includesBinary()
        && options.extractsText() == other.extractsText()
        && options.ocrLanguages().equals(other.ocrLanguages())
        && options.encoding().equals(other.encoding())
        && options.textFields().equals(other.textFields())
        && options.idField().equals(other.idField());
  }

  /** Returns {@code name=value} pairs, joined and escaped as in a URL's query. */
  String encode() {
    StringJoiner out = new StringJoiner("&");
    BiConsumer<String, Object> put =
        (name, value) -> out.add(name + "=" + URLEncoder.encode(value.toString(), UTF_8));
    put.accept("hidden", options.includesHidden());
    put.accept("ignored", options.includesIgnored());
    put.accept("binary", options.includesBinary());
    put.accept("links", options.followsLinks());
    options.globs().forEach(glob -> put.accept("glob", glob));
    options.encoding().ifPresent(encoding -> put.accept("encoding", encoding.name()));
    options.textFields().forEach(field -> put.accept("text", field));
    options.idField().ifPresent(field -> put.accept("id", field));
    if (options.extractsText()) {
      put.accept("extract", true);
    }
    options.ocrLanguages().ifPresent(languages -> put.accept("ocr", languages));
    put.accept("base", globBase);
    put.accept("placed", placed);
    put.accept("moved", movedNanos);
    return out.toString();
  }

  /** Reads a root's settings, and notes if it has moved since they were stored. */
  public static RootSettings of(IndexRoot root) {
    Map<String, List<String>> values = new HashMap<>();
    for (String pair : root.settings().split("&", -1)) {
      int equals = pair.indexOf('=');
      values
          .computeIfAbsent(pair.substring(0, equals), name -> new ArrayList<>())
          .add(URLDecoder.decode(pair.substring(equals + 1), UTF_8));
    }
    Function<String, List<String>> all = name -> values.getOrDefault(name, List.of());
    FileOptions options =
        FileOptions.defaults().withGlobs(all.apply("glob")).withTextFields(all.apply("text"));
    options = all.apply("hidden").contains("true") ? options.includingHidden() : options;
    options = all.apply("ignored").contains("true") ? options.includingIgnored() : options;
    options = all.apply("binary").contains("true") ? options.includingBinary() : options;
    options = all.apply("links").contains("true") ? options.followingLinks() : options;
    for (String encoding : all.apply("encoding")) {
      options = options.withEncoding(Charset.forName(encoding));
    }
    options = all.apply("extract").contains("true") ? options.extractingText() : options;
    for (String languages : all.apply("ocr")) {
      options = options.withOcr(languages);
    }
    for (String field : all.apply("id")) {
      options = options.withIdField(field);
    }
    long moved =
        all.apply("placed").contains(root.path())
            ? Long.parseLong(all.apply("moved").getFirst())
            : FileStamp.now();
    return new RootSettings(options, all.apply("base").getFirst(), root.path(), moved);
  }
}
