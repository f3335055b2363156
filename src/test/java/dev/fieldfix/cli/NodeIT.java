package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.hal.SerialLine;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.serial.Dwm1001Module;
import dev.fieldfix.sim.serial.Dwm1001Module.State;
import dev.fieldfix.sim.serial.UwbScene;
import dev.fieldfix.testing.Await;
import dev.fieldfix.testing.Jar;
import dev.fieldfix.testing.Pty;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The built jar as a process, against an emulated DWM1001 on a real terminal. */
class NodeIT {
  private static final long PERIOD_NANOS = 100_000_000;

  /** No collector, and a heap counter that moves with every single allocation. */
  private static final List<String> EPSILON =
      List.of(
          "-XX:+UnlockExperimentalVMOptions",
          "-XX:+UseEpsilonGC",
          "-XX:EpsilonUpdateCountersStep=1",
          "-XX:-UseTLAB",
          "-Xmx96m",
          "-Xlog:disable");

  @TempDir Path folder;
  private final AtomicLong skippedNanos = new AtomicLong();
  private final AtomicInteger linesToRush = new AtomicInteger();
  private final UwbScene scene =
      new UwbScene(() -> System.nanoTime() + skippedNanos.get(), Body.at(3, 2, 1), 1)
          .anchor(0xCD37, Body.at(0, 0, 2))
          .anchor(0x1495, Body.at(8, 0, 2))
          .anchor(0x592F, Body.at(8, 6, 2))
          .anchor(0x5B01, Body.at(0, 6, 2));
  private Pty pty;
  private Process node;

  @AfterEach
  void cleanUp() {
    node.destroyForcibly().onExit().join();
    pty.close();
  }

  @ParameterizedTest
  @EnumSource
  void fromEachStateOfTheModuleItPrintsFixesAndStopsCleanly(State state) throws Exception {
    start(state, List.of(), Redirect.to(folder.resolve("out").toFile()));
    awaitFixes(10);
    String[] last = okRows().get(9).split(",");
    assertThat(Double.parseDouble(last[0]))
        .isCloseTo(System.currentTimeMillis() / 1e3, within(120.0));
    assertThat(Math.hypot(Double.parseDouble(last[2]) - 3, Double.parseDouble(last[3]) - 2))
        .isLessThan(0.25);
    assertThat(stop()).contains("uwb: dwm1001", "latency").doesNotContain("warning:", "error:");
    assertThat(read("out")).startsWith("time,node,x,y,z").endsWith("\n");
  }

  @Test
  void aPortThatIsUnpluggedAndReturnsIsUsedAgain() throws Exception {
    start(State.STREAMING, List.of(), Redirect.to(folder.resolve("out").toFile()));
    awaitFixes(3);
    pty.unplug();
    Await.until(
        "a fix with no ranges", () -> read("out").matches("(?s).*,ok\n.*(coasting|lost)\n"));
    pty.plugIn();
    pty.attach(new Dwm1001Module(scene, State.BINARY));
    awaitFixes(okRows().size() + 3);
    assertThat(stop()).contains("is gone", "port losses 1");
  }

  @Test
  void withNoCollectorTheHeapGrowsByLessThanAByteALine() throws Exception {
    start(State.BINARY, EPSILON, Redirect.to(folder.resolve("out").toFile()));
    awaitFixes(3);
    rush(20_000);
    double before = heapBytes();
    int earlier = okRows().size();
    // The terminal and socat hold up to a thousand lines that the node has yet to read.
    rush(51_000);
    double after = heapBytes();
    int fixes = okRows().size() - earlier;
    System.out.printf(
        "the heap grew by %.0f bytes over 50,000 lines and %d fixes%n", after - before, fixes);
    assertThat(after - before).isLessThan(50_000);
    assertThat(fixes).isGreaterThan(1000);

    pty.unplug();
    Await.until("the warning", () -> read("err").contains("is gone"));
    assertThat(heapBytes()).as("the counter sees a warning's few bytes").isGreaterThan(after);
    String summary = stop();
    assertThat(number("(\\d+) records", summary)).isGreaterThan(70_000);
    assertThat(number("(\\d+) overflowed", summary)).isZero();
  }

  @Test
  void aReaderThatNeverReadsStopsNeitherTheLoopNorTheExit() throws Exception {
    start(State.STREAMING, List.of(), Redirect.PIPE);
    Await.until("the pipe to fill", this::rushUntilFull);
    rush(20_000);
    String summary = stop();
    assertThat(number("(\\d+) records", summary)).isGreaterThan(19_000);
    assertThat(number("(\\d+) overflowed", summary)).isZero();
  }

  private void start(State state, List<String> flags, Redirect out) throws IOException {
    var module = new Dwm1001Module(scene, state);
    pty = new Pty(folder.resolve("uwb"));
    pty.attach(
        new SerialLine() {
          @Override
          public int read(byte[] into, int offset, int length) {
            int lines = Math.min(20, linesToRush.get());
            linesToRush.addAndGet(-lines);
            skippedNanos.addAndGet(lines * PERIOD_NANOS);
            return module.read(into, offset, length);
          }

          @Override
          public int write(byte[] bytes, int offset, int length) {
            return module.write(bytes, offset, length);
          }
        });
    node =
        Jar.command(flags, "node", "--uwb", "dwm1001:" + pty.path(), "--height=1")
            .redirectOutput(out)
            .redirectError(folder.resolve("err").toFile())
            .start();
  }

  /** Has the module send lines as fast as the node takes them. */
  private void rush(int lines) {
    linesToRush.addAndGet(lines);
    Await.until(lines + " lines", () -> linesToRush.get() == 0 || !node.isAlive());
  }

  private boolean rushUntilFull() {
    try {
      if (node.getInputStream().available() > 0) {
        rush(1000);
      }
      return node.getInputStream().available() > 60_000;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads the JVM's shared counters from outside, which runs no code in the node. */
  private double heapBytes() throws IOException {
    String jstat = Path.of(Jar.JAVA).resolveSibling("jstat").toString();
    Process process =
        new ProcessBuilder(jstat, "-J-Duser.language=en", "-gc", "" + node.pid()).start();
    List<String> lines = process.inputReader().lines().toList();
    int column = List.of(lines.get(0).strip().split("\\s+")).indexOf("OU");
    return 1024 * Double.parseDouble(lines.get(1).strip().split("\\s+")[column]);
  }

  /** Sends SIGTERM, and returns standard error. */
  private String stop() throws InterruptedException {
    node.toHandle().destroy();
    assertThat(node.waitFor(60, TimeUnit.SECONDS)).isTrue();
    assertThat(node.exitValue()).as(read("err")).isZero();
    return read("err");
  }

  private void awaitFixes(int count) {
    Await.until(count + " fixes", () -> okRows().size() >= count || !node.isAlive());
    assertThat(node.isAlive()).as(read("err")).isTrue();
  }

  private List<String> okRows() {
    return read("out").lines().filter(row -> row.endsWith(",ok")).toList();
  }

  private String read(String name) {
    try {
      return Files.readString(folder.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static long number(String pattern, String text) {
    Matcher matcher = Pattern.compile(pattern).matcher(text);
    assertThat(matcher.find()).as(text).isTrue();
    return Long.parseLong(matcher.group(1));
  }
}
