package dev.fieldfix.cli;

import java.util.Objects;

/** What made a recording, as far as it bears on the last bit of a fix. */
final class Build {
  private Build() {}

  static String describe() {
    String version = Build.class.getPackage().getImplementationVersion();
    return "fieldfix %s on Java %s, %s"
        .formatted(
            Objects.requireNonNullElse(version, "unpackaged"),
            Runtime.version().feature(),
            System.getProperty("os.arch"));
  }
}
