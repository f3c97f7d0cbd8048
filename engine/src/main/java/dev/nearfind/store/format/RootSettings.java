package dev.nearfind.store.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/**
 * The stored settings of a root: {@code name=value} pairs, joined and escaped as in a URL's query.
 * A name that a release does not know is ignored, so adding one needs no new format.
 */
public final class RootSettings {
  /** The settings, with their stored names. Most are the file options of the same name. */
  public enum Setting {
    HIDDEN("hidden"),
    IGNORED("ignored"),
    BINARY("binary"),
    LINKS("links"),
    GLOB("glob"),
    ENCODING("encoding"),
    TEXT_FIELD("text"),
    ID_FIELD("id"),
    EXTRACT("extract"),
    EVERYTHING("everything"),
    OCR_LANGUAGES("ocr"),
    /** The folder that globs are relative to, as a path from the root. */
    GLOB_BASE("base"),
    /** The root's absolute name when the settings were stored. */
    STORED_PATH("placed"),
    /** When the root was last seen to have moved, in nanoseconds since 1970; or 0. */
    MOVED_NANOS("moved");

    private final String stored;

    Setting(String stored) {
      this.stored = stored;
    }
  }

  private final Map<Setting, List<String>> values = new EnumMap<>(Setting.class);

  /** Reads what {@link #encode} wrote. */
  public static RootSettings decode(String encoded) {
    RootSettings settings = new RootSettings();
    for (String pair : encoded.split("&", -1)) {
      for (Setting setting : Setting.values()) {
        if (pair.startsWith(setting.stored) && pair.startsWith("=", setting.stored.length())) {
          settings.add(
              setting, URLDecoder.decode(pair.substring(setting.stored.length() + 1), UTF_8));
        }
      }
    }
    return settings;
  }

  /** Adds a value, as its text. A setting can have several. */
  public void add(Setting setting, Object value) {
    values.computeIfAbsent(setting, absent -> new ArrayList<>()).add(value.toString());
  }

  /** Returns the values of a setting, in order. */
  public List<String> get(Setting setting) {
    return values.getOrDefault(setting, List.of());
  }

  /** Returns whether a switch is on. */
  public boolean isOn(Setting setting) {
    return get(setting).contains("true");
  }

  public String encode() {
    StringJoiner out = new StringJoiner("&");
    values.forEach(
        (setting, list) ->
            list.forEach(value -> out.add(setting.stored + "=" + URLEncoder.encode(value, UTF_8))));
    return out.toString();
  }
}
