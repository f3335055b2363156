package dev.fieldfix.gateway;

import dev.fieldfix.io.Config;
import dev.fieldfix.io.InputFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Reads a token or a password: from {@code KEY}, or from the file that {@code KEY_file} names. */
final class Secrets {
  private static final int MOST_BYTES = 4096;

  private Secrets() {}

  /** Returns the secret, or "" if neither key is there. */
  static String read(Config table, String key) {
    String fileKey = key + "_file";
    if (!table.has(fileKey)) {
      return table.string(key, "");
    }
    if (table.has(key)) {
      throw table.refuse(key, "and " + fileKey + " are both given; keep one");
    }
    try (InputStream in = InputFile.of(table.path(fileKey)).open()) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      String secret = new String(bytes, StandardCharsets.UTF_8).strip();
      if (secret.isEmpty() || bytes.length > MOST_BYTES) {
        throw table.refuse(fileKey, "must name a file that holds one line, the " + key);
      }
      return secret;
    } catch (IOException e) {
      throw table.refuse(fileKey, "cannot be read: " + e.getMessage());
    }
  }
}
