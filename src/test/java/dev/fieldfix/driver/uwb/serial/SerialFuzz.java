package dev.fieldfix.driver.uwb.serial;

import static dev.fieldfix.testing.FuzzTarget.require;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.sim.serial.LinkTrackModule;
import dev.fieldfix.testing.FuzzTarget;
import dev.fieldfix.testing.PlayedLine;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * Each serial format takes any bytes, live and as a capture. The first byte gives the format (bits
 * 0-2), and whether the last byte is made the sum of the rest (3), as LinkTrack frames need.
 */
public final class SerialFuzz implements FuzzTarget, Inputs {
  @Override
  public List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (String line :
        List.of(
            "dwm> DIST,2,AN0,0A01,1.00,2.00,0.00,2.25,AN1,0A02,0.00,0.00,0.00,3.10,POS,1.00,1.50,0.50,40",
            "0A01[1.00,2.00,0.00]=2.25 0A02[0.00,0.00,0.00]=3.10 le_us=3000 est[1.00,1.50,0.50,90]",
            "POS,0,0B01,nan,nan,nan,0,x08",
            "mc 03 000003e8 000007d0 ffffffff 00000000 0001 01 00001000 t0:0",
            "AT+RANGE=tid:1,mask:01,seq:2,range:(50,0,0,0,0,0,0,0),rssi:(-70.50,0,0,0,0,0,0,0),ancid:(3,-1,-1,-1,-1,-1,-1,-1)",
            "SESSION_INFO_NTF: {n_measurements=1 [mac_address=0x0001, status=\"SUCCESS\", distance[cm]=100, RSSI[dBm]=-70.5]}",
            "{\"Block\":1, \"results\":[{\"Addr\":\"0x0001\",\"Status\":\"Ok\",\"D_cm\":50}]}",
            "55 05 16 00 02 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 72")) {
      seeds.add(FuzzTarget.seed(0, (line + "\r\n").repeat(2)));
    }
    String location =
        "4001005a0103400100410d" + "00".repeat(13) + "491501010ae803000064" + "01".repeat(13);
    seeds.add(
        FuzzTarget.seed(SerialFormat.DWM1001_TLV.ordinal(), HexFormat.of().parseHex(location)));
    for (LinkTrackModule.Frame frame : LinkTrackModule.Frame.values()) {
      var bench = new Bench();
      var module = new LinkTrackModule(bench.scene, frame);
      bench.clock.advance(100_000_000);
      byte[] bytes = new byte[1024];
      seeds.add(
          FuzzTarget.seed(
              8 | SerialFormat.LINKTRACK.ordinal(),
              Arrays.copyOf(bytes, module.read(bytes, 0, bytes.length))));
    }
    return seeds;
  }

  @Override
  public void accept(byte[] input) throws IOException {
    if (input.length < 2) {
      return;
    }
    SerialFormat format = SerialFormat.values()[input[0] & 7];
    byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
    if ((input[0] & 8) != 0) {
      bytes[bytes.length - 1] = 0;
      for (int i = 0; i < bytes.length - 1; i++) {
        bytes[bytes.length - 1] += bytes[i];
      }
    }
    var names = new Names(16);
    try {
      new Capture(format, 10, null, names, this, Log.NONE)
          .decode(new ByteArrayInputStream(bytes), "capture");
    } catch (BadInputException refusal) {
      require(refusal.getMessage().startsWith("capture"), refusal.getMessage());
    }
    ByteBuffer rest = ByteBuffer.wrap(bytes);
    var driver =
        new SerialUwb(
            SerialSettings.of(format, "port"),
            baud -> () -> new PlayedLine(rest),
            1,
            names,
            this,
            Log.NONE);
    for (long nanos = 0; rest.hasRemaining(); nanos += 400_000_000) {
      driver.poll(nanos);
    }
    driver.describe();
  }

  @Override
  public void onRange(Range range) {
    require(Double.isFinite(range.metres) && range.timeNanos >= 0, "a range that is no number");
  }
}
