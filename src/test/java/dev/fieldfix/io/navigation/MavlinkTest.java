package dev.fieldfix.io.navigation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.model.Fix;
import io.dronefleet.mavlink.MavlinkConnection;
import io.dronefleet.mavlink.MavlinkMessage;
import io.dronefleet.mavlink.common.VisionPositionEstimate;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class MavlinkTest {
  private static final HexFormat HEX = HexFormat.ofDelimiter(" ").withUpperCase();
  private final Wire wire = new Wire();

  private MavlinkMessage<?> decode() throws IOException {
    var in = new ByteArrayInputStream(wire.last());
    return MavlinkConnection.create(in, OutputStream.nullOutputStream()).next();
  }

  @Test
  void theHeartbeatAndTheOriginAreTheReferenceFrames() {
    var mavlink = new Mavlink(1, 197, 0, new GeoOrigin(47.397742, 8.545594, 488));
    mavlink.sendFix(Wire.fix(0, 0, 0, 0), wire);
    mavlink.sendFix(Wire.fix(0, 0, 0, 0), wire);
    mavlink.sendHeartbeat(true, wire);
    assertThat(wire.messages.subList(2, 4))
        .map(HEX::formatHex)
        .containsExactly(
            "FD 09 00 00 02 01 C5 00 00 00 00 00 00 00 12 08 00 04 03 2F F0",
            "FD 0D 00 00 03 01 C5 30 00 00 4C 52 40 1C 44 F4 17 05 40 72 07 00 01 83 8D");
  }

  @Test
  void trailingZerosAreDroppedAsInTheReferenceEstimate() {
    var frame = new MavlinkFrame(1, 197);
    frame.begin(0);
    var payload = frame.begin(102).putLong(1_000_000).putFloat(1).putFloat(2).putFloat(-0.5f);
    payload.put(new byte[12]).putFloat(Float.NaN).put(new byte[81]);
    frame.send(158, wire);
    assertThat(HEX.formatHex(wire.last()))
        .isEqualTo(
            "FD 24 00 00 01 01 C5 66 00 00 40 42 0F 00 00 00 00 00 00 00 80 3F 00 00 00 40 00 00"
                + " 00 BF 00 00 00 00 00 00 00 00 00 00 00 00 00 00 C0 7F 86 CD");
  }

  @Test
  void anotherLibraryReadsTheEstimateAsNorthEastDown() throws IOException {
    Fix fix = Wire.fix(Wire.NOON, 2, 1, 0.5);
    fix.covXy = 0.005;
    fix.resets = 258;
    new Mavlink(3, 197, 0, null).sendFix(fix, wire);
    assertThat(wire.last()).hasSize(Mavlink.FIX_BYTES);
    assertThat(decode().getOriginSystemId()).isEqualTo(3);
    var estimate = (VisionPositionEstimate) decode().getPayload();
    assertThat(estimate.usec().longValue()).isEqualTo(Wire.NOON / 1000);
    assertThat(new float[] {estimate.x(), estimate.y(), estimate.z()}).containsExactly(1, 2, -0.5f);
    assertThat(estimate.covariance())
        .startsWith(0.01f, 0.005f, 0f, 0f, 0f, 0f, 0.04f, 0f, 0f, 0f, 0f, 0.16f);
    assertThat(estimate.covariance().get(20)).as("the yaw is unknown").isGreaterThan(3);
    assertThat(estimate.resetCounter()).isEqualTo(2);
  }

  @Test
  void withTheYAxisPointingEastTheXAxisPointsSouth() throws IOException {
    Fix fix = Wire.fix(Wire.NOON, 2, 1, Double.NaN);
    fix.covXy = 0.005;
    new Mavlink(1, 197, 90, null).sendFix(fix, wire);
    var estimate = (VisionPositionEstimate) decode().getPayload();
    assertThat(new float[] {estimate.x(), estimate.y(), estimate.z()})
        .containsExactly(new float[] {-2, 1, 0}, within(1e-6f));
    assertThat(estimate.covariance())
        .startsWith(0.04f, -0.005f, 0f, 0f, 0f, 0f, 0.01f, 0f, 0f, 0f, 0f, 0.025f);
  }
}
