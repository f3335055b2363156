package dev.fieldfix.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * On x86, Java has routines of its own for exp, log and the like, whose last bit differs from that
 * of the portable ones that ARM uses. Only a flag at the start turns them off, so a Pi's recording
 * is replayed in a second JVM.
 */
final class PortableMath {
  private static final String IN_USE = "fieldfix.portableMath";

  private PortableMath() {}

  /** Returns whether this JVM computes otherwise than the {@link Build} described, and need not. */
  static boolean isNeededFor(String madeBy) {
    return madeBy.matches(".*, (aarch64|arm)")
        && System.getProperty("os.arch").matches("amd64|x86_64")
        && !Boolean.getBoolean(IN_USE);
  }

  /** Runs a command with the portable routines, and returns its exit status. */
  static int run(List<String> args, Console console) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(
        List.of(
            "-XX:+IgnoreUnrecognizedVMOptions",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:-UseLibmIntrinsic",
            "-D" + IN_USE + "=true",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName()));
    words.addAll(args);
    Process child = new ProcessBuilder(words).start();
    Thread messages = new Thread(() -> pass(child.getErrorStream(), console.err()), "messages");
    messages.start();
    pass(child.getInputStream(), console.out());
    messages.join();
    return child.waitFor();
  }

  /** Closes the child's stream when the reader has gone, so that the child stops too. */
  private static void pass(InputStream from, PrintStream to) {
    byte[] bytes = new byte[1 << 15];
    try (from) {
      for (int count = from.read(bytes); count >= 0 && !to.checkError(); count = from.read(bytes)) {
        to.write(bytes, 0, count);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
