package dev.fieldfix.bench;

import dev.fieldfix.testing.Jar;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Measures whole processes, from their start. */
public final class ProcessBench {
  private static final int RUNS = 3;
  private static final String NODE =
      """
      board = ["simulated", "simulated-sensor"]
      [radio]
      link = "udp"
      bind = "127.0.0.1"
      port = 47068
      peers = ["127.0.0.1:47068"]
      key_file = "site.key"
      """;

  private ProcessBench() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("fieldfix-bench");
    try {
      for (int ranges : new int[] {500_000, 1_000_000, 2_000_000, 4_000_000}) {
        track(folder, ranges);
      }
      node(folder);
      finish(
          Jar.command(
                  List.of("-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"),
                  "doctor",
                  "--time-loop=30")
              .redirectOutput(Redirect.INHERIT));
    } finally {
      try (Stream<Path> all = Files.walk(folder)) {
        all.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
      }
    }
  }

  private static void track(Path folder, int ranges) throws Exception {
    finish(
        quiet(
            Jar.command(
                List.of(),
                "simulate",
                "--3d",
                "--force",
                "--out",
                folder,
                "--seconds",
                ranges / 60)));
    double[] seconds = new double[RUNS];
    for (int run = 0; run < RUNS; run++) {
      seconds[run] =
          timed(
              () ->
                  finish(
                      quiet(
                          Jar.command(
                              List.of("-Xmx64m"),
                              "track",
                              "--anchors",
                              folder.resolve("anchors.csv"),
                              "--ranges",
                              folder.resolve("ranges.csv"),
                              "--out",
                              folder.resolve("fixes.csv")))));
    }
    Arrays.sort(seconds);
    System.out.printf(
        "track, %,d ranges in 3D, 64 MB heap: %.2f s, %,.0f ranges a second%n",
        ranges, seconds[RUNS / 2], ranges / seconds[RUNS / 2]);
  }

  /** A node with UWB, a converter and a radio, as the package starts it and as a bare jar. */
  private static void node(Path folder) throws Exception {
    Path config = Files.writeString(folder.resolve("node.toml"), NODE);
    finish(quiet(Jar.command(List.of(), "keygen", folder.resolve("site.key"))));
    Path root = folder.resolve("package");
    finish(new ProcessBuilder("dpkg-deb", "--extract", "target/fieldfix.deb", root.toString()));
    finish(new ProcessBuilder(root.resolve("usr/share/fieldfix/share-classes").toString()));
    watch(
        "packaged",
        new ProcessBuilder(
            root.resolve("usr/bin/fieldfix").toString(), "node", "--config", config.toString()));
    watch(
        "bin/fieldfix", new ProcessBuilder("bin/fieldfix", "node", "--config", config.toString()));
    watch("java -jar", Jar.command(List.of(), "node", "--config", config));
  }

  private static void watch(String how, ProcessBuilder command) throws Exception {
    long start = System.nanoTime();
    Process node = command.redirectError(Redirect.DISCARD).start();
    try (var fixes = node.inputReader()) {
      fixes.lines().filter(row -> row.endsWith(",ok")).findFirst().orElseThrow();
      double first = 1e-9 * (System.nanoTime() - start);
      while (System.nanoTime() - start < 30e9) {
        fixes.readLine();
      }
      String peak =
          Files.readAllLines(Path.of("/proc/" + node.pid() + "/status")).stream()
              .filter(line -> line.startsWith("VmHWM"))
              .findFirst()
              .orElseThrow();
      System.out.printf(
          "node, %s: first fix after %.2f s, at most %.1f MB resident in 30 s%n",
          how, first, Long.parseLong(peak.replaceAll("\\D", "")) * 1024e-6);
    } finally {
      node.destroyForcibly().waitFor();
    }
  }

  private static double timed(Callable<?> work) throws Exception {
    long start = System.nanoTime();
    work.call();
    return 1e-9 * (System.nanoTime() - start);
  }

  private static ProcessBuilder quiet(ProcessBuilder command) {
    return command.redirectOutput(Redirect.DISCARD).redirectError(Redirect.DISCARD);
  }

  private static Process finish(ProcessBuilder command) throws IOException, InterruptedException {
    Process process = command.start();
    if (process.waitFor() != 0) {
      throw new IOException(command.command() + " exited with " + process.exitValue());
    }
    return process;
  }
}
