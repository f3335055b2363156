package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.Jar;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A log within the stated limits that a small heap cannot hold is refused like one past them. */
class SmallHeapIT {
  @TempDir Path folder;

  @Test
  void tagsThatFillTheHeapAreRefused() throws Exception {
    Path log = table("time,from,to,range", 250, i -> i + ",t" + i + ",A0,5.1");
    assertRefused("track", "--anchors=docs/example/anchors.csv", "--ranges", log);
    assertRefused("track", "--anchors=docs/example/anchors.csv", "--ranges", log, "--distributed");
  }

  @Test
  void eventsThatFillTheHeapAreRefused() throws Exception {
    Path log = table("time,node,channel,level", 300_000, i -> i + ",S1,acoustic,-40");
    assertRefused("source", "--anchors=docs/example/sensors.csv", "--levels", log);
  }

  private Path table(String header, int rows, IntFunction<String> row) throws IOException {
    Stream<String> lines = Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row));
    return Files.write(folder.resolve("log.csv"), lines.toList());
  }

  private void assertRefused(Object... args) throws Exception {
    Path errors = folder.resolve("errors");
    Process process =
        Jar.command(List.of("-Xmx32m", "-XX:TieredStopAtLevel=1"), args)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(errors.toFile())
            .start();
    int status = process.waitFor();
    assertThat(Files.readString(errors)).containsPattern("error: .*log.csv, line \\d+: .*-Xmx");
    assertThat(status).isEqualTo(2);
  }
}
