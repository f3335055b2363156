package dev.fieldfix.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The built package, unpacked outside the checkout, and a user other than root to run it. */
public record Debian(Path root) {
  private static final Path PACKAGE = Path.of("target", "fieldfix.deb");
  private static final boolean IS_ROOT = System.getProperty("user.name").equals("root");
  private static final List<String> AS_NOBODY =
      List.of("setpriv", "--reuid=65534", "--regid=65534", "--clear-groups");

  /** Unpacks into an empty folder, or skips the test if the build left the package out. */
  public static Debian unpack(Path folder) throws IOException, InterruptedException {
    assumeTrue(Files.exists(PACKAGE), PACKAGE + " was not built");
    finish(new ProcessBuilder("dpkg-deb", "--raw-extract", PACKAGE.toString(), folder.toString()));
    if (IS_ROOT) {
      finish(new ProcessBuilder("chown", "65534", folder.toString()));
    }
    return new Debian(folder);
  }

  /** Returns a line of bash that runs in the folder, with fieldfix on its path and no home. */
  public ProcessBuilder command(String line) {
    ProcessBuilder command = new ProcessBuilder("bash", "-c", line).directory(root.toFile());
    if (IS_ROOT) {
      command.command().addAll(0, AS_NOBODY);
    }
    command.environment().clear();
    command.environment().put("PATH", root.resolve("usr/bin") + ":/usr/bin:/bin");
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    return command;
  }

  /** Runs a line of bash that must succeed, and returns what it wrote to either stream. */
  public String run(String line) throws IOException, InterruptedException {
    return finish(command(line));
  }

  private static String finish(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as("%s: %s", command.command(), output).isZero();
    return output;
  }
}
