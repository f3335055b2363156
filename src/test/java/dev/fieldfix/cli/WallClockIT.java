package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.fieldfix.testing.Await;
import dev.fieldfix.testing.Jar;
import dev.fieldfix.testing.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A node as a process, whose wall clock libfaketime steps as a first time server would. */
class WallClockIT {
  private static final double DAY_SECONDS = 86_400;

  @TempDir Path folder;

  @Test
  void stepsOfAYearEachWayChangeNeitherTheFixesNorTheRecording() throws Exception {
    Optional<Path> library = library();
    assumeTrue(library.isPresent(), "libfaketime is not installed");
    step("-10d");
    Path recordings = folder.resolve("recordings");
    ProcessBuilder command =
        Jar.command(
            List.of("-XX:TieredStopAtLevel=1"),
            "node",
            "--board=simulated",
            "--record",
            recordings);
    command
        .environment()
        .putAll(
            Map.of(
                "LD_PRELOAD", library.get().toString(),
                "FAKETIME_TIMESTAMP_FILE", folder.resolve("offset").toString(),
                "FAKETIME_NO_CACHE", "1",
                "FAKETIME_DONT_FAKE_MONOTONIC", "1",
                // Left on, this ends each of the JVM's timed waits at once.
                "FAKETIME_FORCE_MONOTONIC_FIX", "0"));
    Process node =
        command
            .redirectOutput(folder.resolve("out").toFile())
            .redirectError(folder.resolve("err").toFile())
            .start();
    try {
      awaitMoreFixes(node);
      step("+365d");
      awaitMoreFixes(node);
      step("-365d");
      awaitMoreFixes(node);
      node.toHandle().destroy();
      assertThat(node.waitFor(60, TimeUnit.SECONDS)).isTrue();
    } finally {
      node.destroyForcibly();
    }
    assertThat(node.exitValue()).isZero();
    assertThat(Files.readString(folder.resolve("err"))).contains("0 too old", "; 0 resets");
    double startSeconds = System.currentTimeMillis() / 1e3 - 10 * DAY_SECONDS;
    assertThat(okTimes())
        .as("the node began on the faked clock, and kept to it")
        .isSorted()
        .allMatch(seconds -> Math.abs(seconds - startSeconds) < 600);
    assertThat(Run.fieldfix("replay", recordings).err()).contains("all bit-identical");
  }

  private void step(String offset) throws IOException {
    Path draft = Files.writeString(folder.resolve("draft"), offset + "\n");
    Files.move(draft, folder.resolve("offset"), StandardCopyOption.ATOMIC_MOVE);
  }

  private void awaitMoreFixes(Process node) {
    int wanted = okTimes().size() + 6;
    Await.until(wanted + " fixes", () -> okTimes().size() >= wanted || !node.isAlive());
    assertThat(node.isAlive()).isTrue();
  }

  private List<Double> okTimes() {
    try {
      return Files.readAllLines(folder.resolve("out")).stream()
          .filter(row -> row.endsWith(",ok"))
          .map(row -> Double.valueOf(row.substring(0, row.indexOf(','))))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Optional<Path> library() throws IOException {
    try (Stream<Path> folders = Files.list(Path.of("/usr/lib"))) {
      return folders
          .map(each -> each.resolve("faketime/libfaketimeMT.so.1"))
          .filter(Files::exists)
          .findFirst();
    }
  }
}
