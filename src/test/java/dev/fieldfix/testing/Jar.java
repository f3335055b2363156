package dev.fieldfix.testing;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Starts the built jar as a process, for the tests named {@code *IT}. */
public final class Jar {
  public static final Path PATH = Path.of("target", "fieldfix.jar").toAbsolutePath();
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Jar() {}

  public static ProcessBuilder command(List<String> jvmFlags, Object... args) {
    List<String> words = new ArrayList<>(List.of(JAVA));
    words.addAll(jvmFlags);
    words.addAll(List.of("-jar", PATH.toString()));
    Arrays.stream(args).map(String::valueOf).forEach(words::add);
    return new ProcessBuilder(words);
  }
}
