package dev.fieldfix.driver.uwb.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.hal.SerialLine;
import dev.fieldfix.model.Names;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ParsersTest {
  private static final String LEC =
      "DIST,2,AN0,00A1,1.00,-2.00,0.50,3.25,AN1,00B2,0.00,0.00,0.00,4.50";
  private static final String LES = "00A1[1.00,-2.00,0.50]=3.25 00B2[0.00,0.00,0.00]=4.50";
  private static final String TLV =
      "400100 410d 01000000 02000000 03000000 64 4915 01 a100 b20c0000 64 e8030000 30f8ffff f4010000 64";

  private static List<String> parse(SerialFormat format, byte[] bytes) {
    var ids = new ModuleIds(new Names(64));
    List<String> found = new ArrayList<>();
    Parser parser =
        format.parser(
            round -> {
              for (int i = 0; i < round.size; i++) {
                if (!Double.isNaN(round.get(i).metres)) {
                  found.add(ids.name(round.get(i).to) + "=" + round.get(i).metres);
                }
              }
            });
    for (byte next : bytes) {
      parser.feed(next);
    }
    parser.finish();
    return found;
  }

  private static List<String> text(String text) {
    return parse(SerialFormat.AUTO, text.getBytes(ISO_8859_1));
  }

  private static List<String> hex(String hex) {
    return parse(SerialFormat.AUTO, HexFormat.of().parseHex(hex.replace(" ", "")));
  }

  @Test
  void aDwm1001RecordIsFoundAfterAPromptAnEchoOrAnyAmountOfJunk() {
    for (String junk : List.of("", "dwm> ", "le", "@\1\1", "ÿ".repeat(5000))) {
      for (String line :
          List.of(LEC, LES, LEC + ",POS,nan,nan,nan,0", LES + " le_us=1 est[1.00,1.00,-1.00,50]")) {
        assertThat(text(junk + line + "\r\n")).containsExactly("00A1=3.25", "00B2=4.5");
      }
    }
  }

  @Test
  void cutAndSplicedDwm1001LinesAreDropped() {
    assertThat(text(LEC.substring(0, LEC.length() - 1))).isEmpty();
    assertThat(text(LES.substring(0, LES.length() - 1))).isEmpty();
    assertThat(text(LES.substring(9))).isEmpty();
    assertThat(text("DIST,1,AN0,15BA,0.00,0,AN0,15BA,0.00,0.00,0.00,1.00")).isEmpty();
    assertThat(text(LEC.replace("DIST,2", "DIST,1"))).isEmpty();
  }

  @Test
  void binaryRepliesGoByLengthAndSkipWhatIsUnknown() {
    assertThat(hex("400100 5a0103" + TLV + "400100 5a020300" + TLV))
        .containsExactly("00A1=3.25", "00A1=3.25");
    assertThat(hex(TLV.replace("4915", "7703 494949 4915"))).containsExactly("00A1=3.25");
    assertThat(hex("400100 480e 01 b200000000 00cade 01000000 64")).containsExactly("00B2=0.001");
  }

  @Test
  void aCutBinaryReplyDoesNotSwallowTheNext() {
    assertThat(hex(TLV.substring(0, TLV.indexOf("b20c") + 2) + TLV)).containsExactly("00A1=3.25");
  }

  @Test
  void aLinkTrackMonitorIsReadLikeAnyOtherRole() {
    assertThat(hex("55051d00 0600 00000000 00000000 00000000 0000 01 0102e80300a0a0 ac"))
        .containsExactly("A2=1.0");
  }

  @Test
  void aZeroMaskMeansNoRangeExceptOnTheClone() {
    String line = "mc 00 000003e8 ffffffff 00000000 00000000 0001 01 00000100 t0:0";
    assertThat(text(line)).isEmpty();
    assertThat(text(line + " 0000")).containsExactly("A0=1.0");
    assertThat(parse(SerialFormat.MC_CLONE, line.getBytes(ISO_8859_1))).containsExactly("A0=1.0");
    assertThat(text(line.replace("mc 00", "mc 01") + " 0000\n" + line + " 0000")).hasSize(1);
  }

  @Test
  void longerAndTimelessMcLinesAreRead() {
    assertThat(
            text(
                "mc 13 000003e8 ffffffff 000007d0 ffffffff  00000bb8 ffffffff 0001 01 00000100 a0:0 1f"))
        .containsExactly("A0=1.0", "A4=3.0");
    assertThat(text("mc 02 00000663 000005a3 00000512 000004cb 095f c1 0 a0:0"))
        .containsExactly("A1=1.443");
  }

  @Test
  void maUwbSlotsGoByTheirAnchorIdsAndNeedBothMaskAndRange() {
    String line =
        "AT+RANGE=tid:0,mask:03,seq:2,range:(90,0,70,0,0,0,0,0),ancid:(5,6,7,-1,-1,-1,-1,-1)";
    assertThat(text(line)).containsExactly("A5=0.9");
    assertThat(text(line.substring(0, line.indexOf("cid")))).isEmpty();
  }

  @Test
  void dwm3001FieldsAreOptionalInBothFormats() {
    assertThat(
            text(
                "SESSION_INFO_NTF: {n_measurements=2\r\n\r [mac_address=0x0001, status=\"RX_TIMEOUT\"];\r\n\r"
                    + " [mac_address=0x0002, status=\"SUCCESS\", distance[cm]=12, loc_az=-3.5, RSSI[dBm]=-70.5]}"))
        .containsExactly("0002=0.12");
    assertThat(
            text(
                "[{\"Addr\":\"0x1\",\"Status\":\"Err\"}, {\"Addr\":\"0xdc4c\",\"Status\":\"Ok\",\"D_cm\":42,\"LFoM\":0}]"))
        .containsExactly("DC4C=0.42");
  }

  @Test
  void touchingIsARangeAndAnOutlierIsPassedOnRaw() {
    String record = "[{\"Addr\":\"0x1\",\"Status\":\"Ok\",\"D_cm\":%d}]";
    assertThat(text(record.formatted(-4) + record.formatted(0) + record.formatted(3370)))
        .containsExactly("0001=-0.04", "0001=0.001", "0001=33.7");
    assertThat(text("mc 01 ffffffe2 00000000 00000000 00000000 0001 01 00000100 t0:0"))
        .containsExactly("A0=-0.03");
    assertThat(text(LEC.replace("3.25", "-0.05"))).contains("00A1=-0.05");
  }

  @ParameterizedTest
  @EnumSource
  void randomBytesGiveNoRange(SerialFormat format) {
    byte[] noise = new byte[300_000];
    new Random(format.ordinal()).nextBytes(noise);
    assertThat(parse(format, noise)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource("dev.fieldfix.driver.uwb.serial.SerialUwbTest#kinds")
  void afterAnyDamageAParserFindsItsFootingAgain(SerialUwbTest.Kind kind) {
    byte[] clean = traffic(kind);
    List<String> expected = parse(kind.format(), clean);
    assertThat(expected).hasSizeGreaterThan(40);
    Random random = new Random(7);
    for (int trial = 0; trial < 25; trial++) {
      var stream = new ByteArrayOutputStream();
      for (int piece = 0; piece < 20; piece++) {
        byte[] damaged = clean.clone();
        for (int i = 0; i < clean.length / 50; i++) {
          damaged[random.nextInt(clean.length)] =
              random.nextBoolean() ? (byte) random.nextInt() : clean[random.nextInt(clean.length)];
        }
        stream.write(damaged, random.nextInt(clean.length - 300), random.nextInt(300));
      }
      stream.writeBytes(clean);
      List<String> found = parse(kind.format(), stream.toByteArray());
      assertThat(found).endsWith(expected.subList(8, expected.size()).toArray(String[]::new));
    }
  }

  /** Returns what a module sends once started, having passed it to its driver in ragged pieces. */
  private static byte[] traffic(SerialUwbTest.Kind kind) {
    var bench = new Bench();
    var module = kind.module().apply(bench.scene);
    var heard = new ByteArrayOutputStream();
    var random = new Random(3);
    SerialLine ragged =
        new SerialLine() {
          @Override
          public int read(byte[] into, int offset, int length) {
            int count = module.read(into, offset, 1 + random.nextInt(60));
            heard.write(into, offset, count);
            return count;
          }

          @Override
          public int write(byte[] bytes, int offset, int length) {
            return module.write(bytes, offset, length);
          }
        };
    var settings = SerialSettings.of(kind.format(), "port");
    bench.driver = new SerialUwb(settings, baud -> () -> ragged, 1, bench.names, bench, bench);
    bench.run(4);
    heard.reset();
    assertThat(bench.rangesIn(2)).isGreaterThan(50);
    return heard.toByteArray();
  }
}
