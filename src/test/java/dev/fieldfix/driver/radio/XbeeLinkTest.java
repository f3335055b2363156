package dev.fieldfix.driver.radio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.hal.ReconnectingLine;
import dev.fieldfix.hal.SerialLine;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.XbeeEmulator;
import dev.fieldfix.testing.Allocation;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The example frames are what Digi's own library produces. */
class XbeeLinkTest {
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private final Air air = new Air(new ManualClock(0), 1).link(100, 0, 1);
  private final List<String> warnings = new ArrayList<>();
  private final Script script = new Script();
  private final byte[] heard = new byte[255];

  @ParameterizedTest
  @CsvSource({
    "IEEE802154, 1, Hi, 7E00101001000000000000FFFFFFFE0100486941",
    "IEEE802154, 2, abc, 7E007D311001000000000000FFFFFFFE0100616263CC",
    "SERIES1, 1, Hi, 7E00070101FFFF0048694E"
  })
  void broadcastsMatchTheExamples(XbeeFirmware firmware, int mode, String text, String frame) {
    XbeeLink link = scripted(firmware, mode);
    assertThat(link.send(text.getBytes(ISO_8859_1), text.length())).isTrue();
    assertThat(script.written).isEqualTo(frame);
    assertThat(link.send(heard, 1)).isFalse();
    script.feed("7E00078B017D5D8400000171".replace("7D5D", mode == 2 ? "7D5D" : "7D"));
    link.poll(0);
    assertThat(link.send(heard, 1)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 7E0012900013A20040522BAA7D84015278446174610D, RxData",
    "2, 7E001290007D33A20040522BAA7D5D84015278446174610D, RxData",
    "1, 7E000781000228024869A1, Hi"
  })
  void receivedExamplesAreFoundAfterNoiseAndABadChecksum(int mode, String frame, String text) {
    XbeeLink link = scripted(XbeeFirmware.ZIGBEE, mode);
    script.feed(
        "00FF7EFFFF" + frame.substring(0, frame.length() - 2) + "00" + "7E00028A066F" + frame);
    assertThat(new String(heard, 0, link.receive(heard), ISO_8859_1)).isEqualTo(text);
    assertThat(link.receive(heard)).isZero();
    assertThat(link.describe()).contains("1 received, 2 damaged");
  }

  @ParameterizedTest
  @CsvSource({
    "10010013A200400A0127FFFE00005478446174613041,"
        + " 7E00161001007D33A200400A0127FFFE000054784461746130417D33",
    "1000000000000000FFFFFFFE01007E7D1113, 7E00121000000000000000FFFFFFFE01007D5E7D5D7D317D33D4"
  })
  void escapingCoversDataAndChecksum(String data, String frame) {
    int length = new XbeeFraming().encode(HEX.parseHex(data), data.length() / 2, heard);
    assertThat(HEX.formatHex(heard, 0, length)).isEqualTo(frame);
  }

  @ParameterizedTest
  @CsvSource({"IEEE802154, 1", "DIGIMESH, 2", "ZIGBEE, 2", "SERIES1, 1", "SERIES1, 2"})
  void anyPayloadCrossesTwoModulesWithoutAllocation(XbeeFirmware firmware, int mode) {
    boolean series1 = firmware == XbeeFirmware.SERIES1;
    XbeeLink from = link(new XbeeEmulator(air.join(), mode, series1), firmware);
    XbeeLink to = link(new XbeeEmulator(air.join(), mode, series1), firmware);
    Random random = new Random(1);
    byte[] frame = new byte[from.maxFrameBytes()];
    int[] wrong = new int[1];
    Runnable exchange =
        () -> {
          from.poll(0);
          to.poll(0);
          random.nextBytes(frame);
          boolean arrived = from.send(frame, frame.length) && to.receive(heard) == frame.length;
          wrong[0] +=
              arrived && Arrays.equals(frame, 0, frame.length, heard, 0, frame.length) ? 0 : 1;
        };
    assertThat(Allocation.bytes(300, exchange)).isZero();
    assertThat(wrong[0]).isZero();
  }

  @Test
  void aModuleInTransparentModeIsNamedOnceWithTheRemedy() {
    XbeeLink link = link(new XbeeEmulator(air.join(), 0, false), XbeeFirmware.IEEE802154);
    for (long second = 0; second < 10; second++) {
      link.poll(second * 1_000_000_000L);
    }
    assertThat(link.isWorking()).isFalse();
    assertThat(warnings).singleElement().asString().contains("AP=2", "9600");
  }

  @Test
  void aSeriesOneModuleThatIgnoresTheNewerFramesIsNamedOnce() {
    XbeeLink link = link(new XbeeEmulator(air.join(), 2, true), XbeeFirmware.IEEE802154);
    for (long second = 0; second < 30; second++) {
      link.poll(second * 1_000_000_000L);
      link.send(heard, 20);
    }
    assertThat(link.isWorking()).isFalse();
    assertThat(warnings).singleElement().asString().contains("series1");
  }

  @Test
  void framesThatAreTooLargeForTheModuleAreNamedOnce() {
    air.link(73, 0, 1);
    XbeeLink link = link(new XbeeEmulator(air.join(), 2, false), XbeeFirmware.IEEE802154);
    for (int i = 0; i < 6; i++) {
      link.poll(0);
      link.send(heard, link.maxFrameBytes());
    }
    assertThat(warnings).singleElement().asString().contains("too large", "firmware");
  }

  @ParameterizedTest
  @CsvSource({"IEEE802154, 95", "SERIES1, 95", "DIGIMESH, 65", "ZIGBEE, 74"})
  void theLargestFrameFitsAModuleThatEncrypts(XbeeFirmware firmware, int makersLimit) {
    assertThat(scripted(firmware, 2).maxFrameBytes()).isBetween(64, makersLimit);
  }

  @Test
  void aModuleOutsideAnyNetworkSaysSoUntilItJoins() {
    XbeeEmulator module = new XbeeEmulator(air.join(), 2, false);
    XbeeLink link = link(module, XbeeFirmware.ZIGBEE);
    for (boolean joined : new boolean[] {false, true}) {
      module.setJoined(joined);
      link.poll(0);
      link.send(heard, 20);
      link.poll(0);
      assertThat(link.isWorking()).isEqualTo(joined);
      assertThat(link.describe().contains("coordinator")).isEqualTo(!joined);
    }
  }

  @Test
  void aLostStatusFrameDoesNotBlockTheLinkForGood() {
    XbeeLink link = scripted(XbeeFirmware.IEEE802154, 2);
    link.send(heard, 20);
    link.poll(3_000_000_000L);
    script.feed("7E0006880141500002E3");
    link.poll(3_000_000_001L);
    assertThat(link.send(heard, 20)).isTrue();
  }

  private XbeeLink scripted(XbeeFirmware firmware, int mode) {
    XbeeLink link = link(script, firmware);
    link.poll(0);
    assertThat(script.written).isEqualTo("7E00040801415065");
    script.feed(mode == 2 ? "7E0006880141500002E3" : "7E0006880141500001E4");
    link.poll(0);
    return link;
  }

  private XbeeLink link(SerialLine module, XbeeFirmware firmware) {
    var line = new ReconnectingLine("xbee", () -> module, warnings::add);
    return new XbeeLink(line, firmware, 9600, Double.NaN, warnings::add);
  }

  private static final class Script implements SerialLine {
    String written = "";
    private ByteBuffer pending = ByteBuffer.allocate(0);

    void feed(String hex) {
      pending = ByteBuffer.wrap(HEX.parseHex(hex));
    }

    @Override
    public int read(byte[] into, int offset, int length) {
      int count = Math.min(3, pending.remaining());
      pending.get(into, offset, count);
      return count;
    }

    @Override
    public int write(byte[] bytes, int offset, int length) {
      written = HEX.formatHex(bytes, offset, offset + length);
      return length;
    }
  }
}
