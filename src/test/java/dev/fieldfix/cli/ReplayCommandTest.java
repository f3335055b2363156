package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.testing.Jar;
import dev.fieldfix.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplayCommandTest {
  private static final Path SAMPLE = Path.of("src/test/resources/formats/recording-v1.ffrec");
  @TempDir Path folder;

  private static void assertEndsNear(Run run, double x, double y, double metres) {
    assertThat(run.status()).as(run.err()).isZero();
    Map<String, String> last = run.rows().get(run.rows().size() - 1);
    assertThat(Double.parseDouble(last.get("x"))).isCloseTo(x, within(metres));
    assertThat(Double.parseDouble(last.get("y"))).isCloseTo(y, within(metres));
  }

  private static void assertRefused(Run run, String cause) {
    assertThat(run.status()).as(run.err()).isEqualTo(2);
    assertThat(run.err()).startsWith("error:").contains(cause).hasLineCount(1);
    assertThat(run.out()).isEmpty();
  }

  private Run replay(byte[] bytes) throws IOException {
    return Run.fieldfix("replay", Files.write(folder.resolve("copy"), bytes));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--area=-1,-1,21,21",
        "--filter=sir --particles=100 --detection-radius=40",
        "--filter=fisher --motion=autoregressive --origin=47.4,8.5,400,30"
      })
  void aCooperatingNodeThatTracksASourceIsReplayedToTheBit(String options) throws IOException {
    String live = RecordedField.record(folder, 6, options.split(" "));
    Run replay = Run.fieldfix("replay", folder.resolve("rec"));
    assertThat(live).containsPattern(",source,1[12]").containsPattern(",cart,7\\..*,ok");
    assertThat(replay.out()).isEqualTo(live);
    assertThat(replay.err()).contains("all bit-identical");
  }

  /** Without its own routines, Java on x86 computes as it does on ARM. */
  @Test
  void aPisRecordingIsReplayedToTheBitOnAnotherProcessor() throws Exception {
    Process pi =
        new ProcessBuilder(
                Jar.JAVA,
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-UseLibmIntrinsic",
                "-XX:TieredStopAtLevel=1",
                "-Dos.arch=aarch64",
                "-cp",
                System.getProperty("java.class.path"),
                RecordedField.class.getName(),
                folder.toString())
            .redirectErrorStream(true)
            .start();
    String said = new String(pi.getInputStream().readAllBytes());
    assertThat(pi.waitFor()).as(said).isZero();
    Run replay = Run.fieldfix("replay", folder.resolve("rec"));
    assertThat(replay.err()).contains("all bit-identical");
    assertThat(folder.resolve("live.csv")).hasContent(replay.out());
  }

  @Test
  void aFilesSettingsAreCarriedAndEachRunOfAFolderCanBeChosen() throws IOException {
    Files.writeString(folder.resolve("cal.toml"), "[[delay]]\nnode = \"A1\"\nmetres = 0.25\n");
    Path config =
        Files.writeString(
            folder.resolve("node.toml"),
            "fix_rate = 2\ncalibration = \"cal.toml\"\n[cooperation]\nparticles = 20\nwindow = \"gaussian\"");
    String first = RecordedField.record(folder, 3, "--config=" + config);
    Files.writeString(config, "[cooperation]\nenabled = false");
    String second = RecordedField.record(folder, 3, "--config=" + config);
    Path runs = folder.resolve("rec");
    assertThat(Run.fieldfix("replay", runs).out()).isEqualTo(second).isNotEqualTo(first);
    Run.fieldfix("replay", runs, "--run=1", "--out", folder.resolve("first.csv"));
    assertThat(folder.resolve("first.csv")).hasContent(first);
    assertThat(Run.fieldfix("replay", runs, "--list").out())
        .contains("run 1: started 2026-01-06T12:00:00Z", "run 2", "particles: 20", "metres = 0.25");
    assertRefused(Run.fieldfix("replay", runs, "--run=3"), "has no run 3");
    assertRefused(
        Run.fieldfix(
            "replay", runs.resolve("run-000001-0.ffrec"), runs.resolve("run-000002-0.ffrec")),
        "different runs");
  }

  @Test
  void theExportedTablesServeTrackAndSource() throws IOException {
    RecordedField.record(folder, 6);
    Run export = Run.fieldfix("replay", folder.resolve("rec"), "--export", folder);
    assertThat(export.err()).contains("300 ranges, 6 sensors", "60 motion inputs");
    Run track =
        Run.fieldfix(
            "track",
            "--anchors=" + folder.resolve("anchors.csv"),
            "--ranges=" + folder.resolve("ranges.csv"),
            "--motion=velocity-sensor",
            "--motion-input=" + folder.resolve("motion.csv"));
    assertThat(export.err()).contains("5 anchors");
    assertEndsNear(track, 7.2, 14, 0.15);
    Run source =
        Run.fieldfix(
            "source",
            "--anchors=" + folder.resolve("sensors.csv"),
            "--levels=" + folder.resolve("levels.csv"),
            "--track");
    assertEndsNear(source, 12, 9, 1.5);
  }

  /** Its fingerprints are those of the estimators that made it, so only positions are held. */
  @Test
  void theSampleOfVersionOneOpens() {
    assertEndsNear(Run.fieldfix("replay", SAMPLE), 6.6, 14, 0.3);
    assertThat(Run.fieldfix("replay", SAMPLE, "--export", folder).err())
        .contains("150 ranges, 6 sensors", "30 motion inputs")
        .doesNotContain("warning");
  }

  @Test
  void aTornTailCostsTheTailAndDamageIsLocatedAndSteppedOver() throws IOException {
    String live = RecordedField.record(folder, 6);
    byte[] whole = Files.readAllBytes(folder.resolve("rec/run-000001-0.ffrec"));
    Run torn = replay(Arrays.copyOf(whole, whole.length - 9));
    assertThat(live).startsWith(torn.out());
    assertThat(torn.out().length()).isGreaterThan(live.length() * 3 / 4);
    assertThat(torn.err()).contains("torn", "all bit-identical");

    whole[whole.length / 2] ^= 1;
    Run damaged = replay(whole);
    assertThat(damaged.err())
        .containsPattern("copy, byte \\d+: \\d+ bytes are damaged")
        .contains("positions differ by", "inputs that are missing");
    assertEndsNear(damaged, 7.2, 14, 0.3);
  }

  @Test
  void whatCannotBeReplayedIsRefusedWithItsCause() throws IOException {
    assertRefused(Run.fieldfix("replay", folder), "no recording here");
    assertRefused(Run.fieldfix("replay", folder.resolve("absent")), "no such file");
    assertRefused(Run.fieldfix("replay", "docs/example/ranges.csv"), "not a fieldfix recording");
    assertRefused(replay(new byte[0]), "empty");
    byte[] bytes = Files.readAllBytes(SAMPLE);
    assertRefused(replay(Arrays.copyOf(bytes, 60)), "header is damaged");
    bytes[8] = 2;
    assertRefused(replay(bytes), "has version 2");
    Path copy = Files.copy(SAMPLE, folder.resolve("mine"));
    assertRefused(Run.fieldfix("replay", copy, "--out", copy), "also an input");
  }

  @Test
  void aMistakeInAnOutputsTableIsRefusedBeforeTheNodeStarts() throws IOException {
    for (List<String> mistake :
        List.of(
            List.of("[nmea]\nudp = \"127.0.0.1\"", "set origin"),
            List.of("[mavlink]\nrate = 5", "udp or port is needed"),
            List.of("[mavlink]\nport = \"none\"\nbaud = 9600\nrate = 30", "lower it to 6"),
            List.of("[mavlink]\nudp = \"127.0.0.1:70000\"", "HOST:PORT"),
            List.of("[mavlink]\nudp = \"127.0.0.1\"\nsend_origin = true", "set origin"),
            List.of("[record]\nmax_megabytes = 5", "folder"),
            List.of("[record]\nfolder = \"node.toml\"", "this is a file"),
            List.of("[record]\nfolder = \"r\"\nmax_megabyte = 5", "max_megabytes"))) {
      Path config = Files.writeString(folder.resolve("node.toml"), mistake.get(0));
      assertRefused(
          Run.fieldfix("node", "--board=simulated", "--duration=0.01", "--config", config),
          mistake.get(1));
    }
  }
}
