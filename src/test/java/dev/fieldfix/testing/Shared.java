package dev.fieldfix.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the recordings and captures that belong to others and live outside the project. */
public final class Shared {
  private Shared() {}

  /** Returns a path under {@code ../shared}, or skips the test if it is absent. */
  public static Path path(String relative) {
    Path path = Path.of("..", "shared").resolve(relative);
    if (!Files.exists(path)) {
      System.err.println("skipping a test: " + path + " is absent");
    }
    assumeTrue(Files.exists(path), path + " is absent");
    return path;
  }
}
