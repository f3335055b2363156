package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.FakeHeader;
import dev.fieldfix.testing.Jar;
import dev.fieldfix.testing.Run;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The built jar on Debian's arm64 Java under qemu. */
@EnabledIfSystemProperty(named = "fieldfix.arm64", matches = "true")
class Arm64IT {
  private static Path tree;

  @TempDir Path folder;

  @BeforeAll
  static void fetch(@TempDir Path logs) throws Exception {
    Run run = FakeHeader.finish(new ProcessBuilder("bin/arm64-tree"), logs);
    assertThat(run.status()).as(run.err()).isZero();
    tree = Path.of(run.out().strip());
  }

  @Test
  void theJarRangesThroughSpi() throws Exception {
    // The guest's own C library resolves the symbols when it loads the stand-in.
    Path library = FakeHeader.compile(folder, tree.resolve("cc").toString(), "-nostdlib");
    try (var bench = new Dw1000Bench(folder)) {
      var doctor = arm("doctor", "--config", bench.config("direct"), "--wait=120");
      Run run = bench.header.run(doctor, "ARM64_PRELOAD", library);
      System.out.print(run.out());
      assertThat(run.out()).as(run.err()).contains("uwb: ok: DW1000", "peers A");
      assertThat(bench.chip.violations()).isZero();
    }
  }

  @Test
  void theJarTracksAsItDoesHere() throws Exception {
    Object[] track = {
      "track", "--anchors=docs/example/anchors.csv", "--ranges=docs/example/ranges.csv"
    };
    Run there = FakeHeader.finish(arm(track), folder);
    assertThat(there.status()).as(there.err()).isZero();
    var rows = there.rows();
    var expected = Run.fieldfix(track).rows();
    assertThat(rows).hasSameSizeAs(expected).isNotEmpty();
    for (int i = 0; i < rows.size(); i++) {
      assertThat(rows.get(i).get("status")).isEqualTo(expected.get(i).get("status"));
      for (String axis : List.of("x", "y")) {
        assertThat(Math.abs(number(rows.get(i).get(axis)) - number(expected.get(i).get(axis))))
            .isLessThan(0.002);
      }
    }
  }

  private static double number(String cell) {
    return cell.isEmpty() ? 0 : Double.parseDouble(cell);
  }

  private static ProcessBuilder arm(Object... args) {
    ProcessBuilder command = Jar.command(List.of("-XX:TieredStopAtLevel=1"), args);
    command.command().set(0, tree.resolve("java").toString());
    return command;
  }
}
