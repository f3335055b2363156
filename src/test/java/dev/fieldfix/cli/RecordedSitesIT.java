package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.Jar;
import dev.fieldfix.testing.Shared;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the accuracy reached, as scored by the judge that comes with the recordings. */
class RecordedSitesIT {
  @Test
  void oneConfigurationBeatsFiltersTunedToEachRealRecording() throws Exception {
    assertThat(judge("{hanyang,inrol,isas,labyrinth,lias,plaza}-*", "--mean=0.92", "--causal"))
        .contains("checks hold");
  }

  @Test
  void fieldFaultsCostNoMoreThanTheyCostAnOracle() throws Exception {
    assertThat(judge("hard-*", "--mean=0.9")).contains("checks hold");
  }

  private static String judge(String cases, String... options)
      throws IOException, InterruptedException {
    // Debian's numpy belongs to Debian's Python, which need not be first on the path.
    String python = Files.exists(Path.of("/usr/bin/python3")) ? "/usr/bin/python3" : "python3";
    List<String> command =
        new ArrayList<>(
            List.of(
                python,
                Shared.path("tools/judge.py").toString(),
                "--product",
                "'"
                    + Jar.JAVA
                    + "' -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -jar '"
                    + Jar.PATH
                    + "'"));
    command.addAll(List.of(options));
    try (DirectoryStream<Path> folders = Files.newDirectoryStream(Shared.path("cases"), cases)) {
      folders.forEach(folder -> command.add(folder.toString()));
    }
    Process judge = new ProcessBuilder(command).redirectErrorStream(true).start();
    String verdict = new String(judge.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(judge.waitFor()).as(verdict).isZero();
    return verdict;
  }
}
