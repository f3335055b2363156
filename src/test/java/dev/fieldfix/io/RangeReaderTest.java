package dev.fieldfix.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldfix.model.BadInputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RangeReaderTest {
  private static final String HEADER = "time,from,to,range\n";
  private static final String LOG = HEADER + "0.5,tag,A0,12.125\n".repeat(10);

  private final Tables tables = new Tables();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "time,from,to,range\n0.5,tag,A0,12.345\n1,tag,A1,8.5\n",
        "time,from,to,range\r0.5,tag,A0,12.345\r1,tag,A1,8.5",
        "sep=;\r\nTime;From;To;Range\r\n0,5;tag;A0;12,345\r\n;;;\r\n1;tag;A1;8,5\r\n",
        "Time and range to anchor\n\n# time (wall clock), tag\nt\ttag\tanchor\tdist\n.5\ttag\tA0\t12.345\n1\ttag\tA1\t85e-1\n",
        "# time to range\n  0.5  A0   12.345\n  1.0  A1    8.5\n",
        "note,\"Distance (cm)\",ANCHOR,time_ms\n\"a, \"\"b\"\"\nc\",1234.5,A0,500\n,850,\"A1\",1000\n",
        "%time,field.anchor_id,field.range_mm\n500000000,A0,12345\n1000000000,A1,8500\n",
        "time,to,range\nms,-,mm\n500,A0,12345\n1000,A1,8500\n",
        "time,to,range\n\"0,5\",A0,\"12,345\"\ntime,to,range\n1,A1,\"8,5\"\n\0\0\0",
        "time,A0,A1\n0.5,12.345,\n1,,8.5\n",
        "timestamp,A0 (mm),range_a1_cm\n0.5,12345,\n1,,850\n"
      })
  void everyFormGivesTheSameRanges(String text) {
    assertThat(tables.ranges(text))
        .containsExactly("500000000 tag A0 12.345", "1000000000 tag A1 8.5");
    assertThat(tables.warnings).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "windows-1252,false"
  })
  void everyEncodingGivesTheSameIdsCompressedOrNot(String charset, boolean mark)
      throws IOException {
    byte[] bytes =
        ((mark ? "\ufeff" : "") + HEADER + "0,Büro€,A0,1\n").getBytes(Charset.forName(charset));
    assertThat(read(bytes)).containsExactly("0 Büro€ A0 1.0").isEqualTo(read(gzip(bytes)));
  }

  @ParameterizedTest
  @CsvSource({
    "1706792400.123456789,1706792400123456789",
    "1706792400123.5,1706792400123500000",
    "1706792400123456,1706792400123456000",
    "1706792400123456789,1706792400123456789",
    "1.7067924e9,1706792400000000000",
    "2024-02-01T13:00:00.123456789Z,1706792400123456789",
    "2024-02-01 14:00:00.25+01:00,1706792400250000000",
    "-0.25,-250000000"
  })
  void timesKeepEveryDigit(String time, String nanos) {
    String row = time + ",tag,A0,1\n";
    assertThat(tables.ranges(HEADER + row + row)).hasSize(2).containsOnly(nanos + " tag A0 1.0");
  }

  @Test
  void aTimeOfDayRunsOnPastMidnight() {
    assertThat(tables.ranges(HEADER + "23:59:59,tag,A0,1\n00:00:01,tag,A0,1\n").get(1))
        .startsWith("86401000000000 ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"0", "0.6,ta", "0.6,tag,A0,", "0.6,tag,A0,1", "0.6,tag,A0,12.1", "0.6,\"ta"})
  void aLastLineCutShortCostsOnlyThatLine(String stump) {
    assertThat(tables.ranges(LOG + stump)).hasSize(10);
    assertThat(tables.warnings).singleElement().asString().contains("cut short");
  }

  @Test
  void aWholeLastLineNeedsNoLineEnd() {
    assertThat(tables.ranges(LOG + "0.6,tag,A0,9.250")).hasSize(11);
    assertThat(tables.warnings).isEmpty();
  }

  @Test
  void aCompressedFileCutShortKeepsWhatItHolds() throws IOException {
    String rows =
        IntStream.range(0, 5000)
            .mapToObj(i -> i + ",tag,A0,12.125\n")
            .collect(Collectors.joining());
    byte[] whole = gzip((HEADER + rows).getBytes(UTF_8));
    assertThat(read(Arrays.copyOf(whole, whole.length - 40)))
        .hasSizeBetween(4900, 4999)
        .allMatch(row -> row.endsWith("12.125"));
    assertThat(tables.warnings).singleElement().asString().contains("cut short");
  }

  @Test
  void failureMarkersPassThroughForTheEstimatorToCount() {
    assertThat(tables.ranges(HEADER + "0,tag,A0,nan\n0,tag,A0,\n0,tag,A0,-1\n"))
        .containsExactly("0 tag A0 NaN", "0 tag A0 NaN", "0 tag A0 -1.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1,tag,A0,12,5|5 cells",
        "1,tag,A0,about 3|not a number",
        "1,tag,A0,\"1,234\"|ambiguous",
        "01/02/2024 10:00:00,tag,A0,1|ISO 8601",
        "#DIV/0!,tag,A0,1|not a time",
        "1e99,tag,A0,1|out of range",
        "1,,A0,1|is empty",
        "1,tag,A0|stops before",
        "1,\"tag,A0,1|never closes"
      })
  void aBadRowIsRefusedWithItsLineAndCause(String row, String cause) {
    assertThatThrownBy(() -> tables.ranges(LOG + row + "\n2,tag,A0,1\n"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 12", cause);
  }

  @Test
  void anUnknownUnitIsRefused() {
    assertThatThrownBy(() -> tables.ranges("time,to,range (yd)\n0,A0,1\n"))
        .hasMessageContaining("unit of 'range (yd)'");
  }

  @Test
  void aLogIsRefusedOnlyIfNoIdEverMatchesAnAnchor() {
    String strangers = HEADER + "0,tag,a0,1\n".repeat(3000);
    assertThatThrownBy(() -> tables.ranges(strangers))
        .hasMessageContainingAll("no id matches", "'a0'", "'A0'");
    assertThat(tables.ranges(strangers + "1,tag,A1,1\n")).hasSize(3001);
  }

  @Test
  void idsThatDifferOnlyInCaseAreWarnedOf() {
    tables.ranges(HEADER + "0,tag,A0,1\n0,TAG,A0,1\n");
    assertThat(tables.warnings).singleElement().asString().contains("'tag' and 'TAG'");
  }

  @Test
  void filesPastTheLimitsAreRefused() {
    assertThatThrownBy(() -> tables.ranges(LOG + "x".repeat(70_000)))
        .hasMessageContaining("limit of 65536");
    String rows =
        IntStream.range(0, 6000).mapToObj(i -> "0,n" + i + ",A0,1\n").collect(Collectors.joining());
    assertThatThrownBy(() -> tables.ranges(HEADER + rows)).hasMessageContaining("limit of 5000");
  }

  private List<String> read(byte[] bytes) {
    return tables.ranges(tables.anchors(Tables.HALL).site(), Tables.file(bytes));
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (var out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
