package dev.fieldfix.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** This machine's name, which is the default id of a node and of a gateway. */
public final class HostName {
  private HostName() {}

  /** Asks the kernel, since Java's own way looks the name up, which stalls with no network. */
  public static String orElse(String fallback) {
    try {
      String name = Files.readString(Path.of("/proc/sys/kernel/hostname")).strip();
      return name.isEmpty() ? fallback : name;
    } catch (IOException e) {
      return fallback;
    }
  }
}
