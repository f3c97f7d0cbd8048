package dev.nearfind.read.spi;

import org.jspecify.annotations.Nullable;

/**
 * Keeps what OCR has read, so that no page costs its time twice. A key is a hash, in hexadecimal,
 * of all that the result depends on. Thread-safe.
 */
public interface OcrCache {
  /** Keeps nothing. */
  OcrCache NONE =
      new OcrCache() {
        @Override
        public @Nullable String get(String key) {
          return null;
        }

        @Override
        public void put(String key, String result) {}
      };

  @Nullable String get(String key);

  /** Keeps a result if it can. One that is lost only has to be read again. */
  void put(String key, String result);
}
