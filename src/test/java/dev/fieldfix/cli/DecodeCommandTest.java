package dev.fieldfix.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.fieldfix.testing.Run;
import dev.fieldfix.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DecodeCommandTest {
  private static final String LINE = "00A1[1.00,2.00,0.50]=3.25\r\n";

  @TempDir Path folder;

  private static Path capture(String name) {
    return Shared.path("hardware/captures/" + name);
  }

  /** Decodes a capture as stored, and checks that the form a module sends gives the same. */
  private static Run decode(String name) throws IOException {
    Run run = Run.fieldfix("decode", capture(name));
    String text = Files.readString(capture(name));
    byte[] asSent =
        name.endsWith(".hex")
            ? HexFormat.ofDelimiter(" ").parseHex(text.strip())
            : text.replaceAll("\r?\n", "\r\n").getBytes(US_ASCII);
    assertThat(Run.withInput(asSent, "decode", "-").out()).isEqualTo(run.out());
    return run;
  }

  private static List<Double> column(Run run, String name) {
    return run.rows().stream().map(row -> Double.valueOf(row.get(name))).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "dwm1001-les-tag.txt, 280, tag, CD37=2.80 1495=2.74 592F=3.60 5B01=3.70",
    "dwm1001-lec-one-line.txt, 3, tag, 1516=1.12 41B1=4.38 089F=4.45",
    "trek1000-tag0.txt, 18, T0, A0=1.2 A1=2.277 A2=2.132 A0=1.227",
    "trek1000-anchor0.txt, 9, T0, A0=1.26 A1=2.286 A2=2.174",
    "mauwb-one-line.txt, 1, T1, A2=0.3",
    "linktrack-tagframe0.hex, 4, T1, A0=3.125 A1=5.539 A2=6.861 A3=4.684",
    "linktrack-anchorframe0.hex, 8, T0, A0=3.64 A1=3.34 A2=4.9 A3=4.93 A0=3.18 A1=2.98 A2=5.3 A3=5.31",
    "dwm3001cdk-cli-four-anchors.txt, 11, tag, 0001=1.46 0002=2.33 0003=3.3 0004=2.22 0001=1.47"
        + " 0002=2.29 0004=2.27 0001=1.47 0002=2.33 0003=3.3 0004=2.24"
  })
  void capturesGiveTheirPublishedRanges(String name, int count, String from, String first)
      throws IOException {
    List<Map<String, String>> rows = decode(name).rows();
    assertThat(rows).hasSize(count).first().extracting(row -> row.get("from")).isEqualTo(from);
    String[] expected = first.split(" ");
    for (int i = 0; i < expected.length; i++) {
      assertThat(rows.get(i).get("to")).isEqualTo(expected[i].split("=")[0]);
      assertThat(Double.valueOf(rows.get(i).get("range")))
          .isEqualTo(Double.valueOf(expected[i].split("=")[1]));
    }
  }

  @Test
  void theChangingOrderOfAnchorsDoesNotMixTheirRanges() throws IOException {
    List<Map<String, String>> rows = decode("dwm1001-les-tag.txt").rows();
    Map.of("CD37", 2.793, "1495", 2.731, "592F", 3.647, "5B01", 3.683)
        .forEach(
            (anchor, mean) ->
                assertThat(
                        rows.stream()
                            .filter(row -> row.get("to").equals(anchor))
                            .mapToDouble(row -> Double.parseDouble(row.get("range")) / 70)
                            .sum())
                    .isCloseTo(mean, within(0.0006)));
  }

  @ParameterizedTest
  @CsvSource({"a, 16 16 18 14 16 18 13 18 14 14", "b, 69 67 76 31 70 87 66 69 30 88"})
  void timeoutsGiveNoRowButTakeTheirTime(String which, String centimetres) throws IOException {
    Run run = decode("dwm3001cdk-cli-" + which + ".txt");
    assertThat(column(run, "range").stream().map(m -> "" + Math.round(100 * m)))
        .containsExactly(centimetres.split(" "));
    assertThat(column(run, "time")).startsWith(2.9, 3.0);
    assertThat(run.err()).contains("39 records");
  }

  @Test
  void theZeroMaskCloneIsDetectedAndMatchesItsOwnRendering() throws IOException {
    List<Double> expected = new ArrayList<>();
    for (String line : Files.readAllLines(capture("mc-clone-tag.expected.csv")).subList(1, 790)) {
      List.of(line.split(",")).stream()
          .skip(1)
          .filter(cell -> cell.matches("[\\d.]+"))
          .map(Double::valueOf)
          .forEach(expected::add);
    }
    Run run = decode("mc-clone-tag.txt");
    assertThat(column(run, "range"))
        .hasSize(789 * 4 - 4)
        .zipSatisfy(expected, (ours, theirs) -> assertThat(ours).isCloseTo(theirs, within(0.0051)));
    assertThat(column(run, "time").stream().distinct()).startsWith(21.332, 21.444);
  }

  @Test
  void powersAndTimesAreThoseOfTheVendorsFrames() throws IOException {
    JsonNode vendor = new ObjectMapper().readTree(capture("linktrack.expected.json").toFile());
    for (String frame : List.of("nodeframe2", "nodeframe3")) {
      Run run = decode("linktrack-" + frame + ".hex");
      assertThat(column(run, "time"))
          .hasSize(4)
          .containsOnly(vendor.get(frame).get("local_time").asInt() / 1e3);
      for (int i = 0; i < 4; i++) {
        String node = "nodes[" + i + "].";
        assertThat(column(run, "range").get(i))
            .isEqualTo(vendor.get(frame).get(node + "dis").asDouble());
        assertThat(column(run, "rx_power").get(i))
            .isEqualTo(vendor.get(frame).get(node + "rx_rssi").asDouble());
        assertThat(column(run, "fp_power").get(i))
            .isEqualTo(vendor.get(frame).get(node + "fp_rssi").asDouble());
      }
    }
    assertThat(column(decode("linktrack-anchorframe0.hex"), "time")).containsOnly(33.313);
    assertThat(column(decode("mauwb-one-line.txt"), "rx_power")).containsExactly(-77.93);
  }

  @ParameterizedTest
  @CsvSource({
    "dwm1001-listener-les.txt, listener",
    "dwm1001-listener-lec-nan.txt, listener",
    "dwm3001cdk-stat.txt, INITF",
    "linktrack-nodeframe0.hex, Node_Frame2",
    "linktrack-nodeframe1.hex, Node_Frame2"
  })
  void aCaptureWithNoRangesIsExplained(String name, String word) throws IOException {
    Run run = decode(name);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).contains("holds no ranges", word);
  }

  @Test
  void repeatsAreKeptAtTheGivenRateAndAnchorsAreWritten() throws IOException {
    Path anchors = folder.resolve("anchors.csv");
    Run run =
        Run.withInput(
            LINE.repeat(3).getBytes(US_ASCII),
            "decode",
            "-",
            "--rate=4",
            "--id=cart",
            "--anchors-out",
            anchors);
    assertThat(column(run, "time")).containsExactly(0.0, 0.25, 0.5);
    assertThat(run.rows()).allMatch(row -> row.get("from").equals("cart"));
    assertThat(anchors).hasContent("id,x,y,z\n00A1,1.0000,2.0000,0.5000");
  }

  @Test
  void timeRunsOnThroughAWrapAndARestartOfTheModulesClock() {
    String line = "mc 01 000003e8 00000000 00000000 00000000 0001 01 %s t0:0\n";
    String lines =
        line.formatted("ffffff9c") + line.formatted("00000064") + line.formatted("00000005");
    assertThat(column(Run.withInput(lines.getBytes(US_ASCII), "decode", "-"), "time"))
        .containsExactly(4294967.196, 4294967.396, 4294967.496);
  }

  @Test
  void aRefusalNamesItsCauseAndLeavesTheOldOutput() throws IOException {
    Path out = Files.writeString(folder.resolve("ranges.csv"), "old");
    byte[] input = LINE.getBytes(US_ASCII);
    assertThat(Run.withInput(input, "decode", "-", "--format=mauwb", "--out", out).err())
        .contains("looks like dwm1001");
    assertThat(out).hasContent("old");
    assertThat(Run.withInput(input, "decode", "-", "--format=x").err()).contains("linktrack");
    assertThat(Run.withInput(input, "decode", "-", "--rate=0").status()).isEqualTo(2);
    assertThat(Run.fieldfix("decode", "-").err()).contains("empty");
  }
}
