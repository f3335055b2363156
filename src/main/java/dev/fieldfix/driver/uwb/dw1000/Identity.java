package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.hal.DeviceException;
import java.util.HexFormat;
import java.util.Locale;

/** Tells from a wrong DEV_ID what is wrong with the wiring. */
final class Identity {
  private static final long DW1000 = 0xDECA0130L;

  private Identity() {}

  static void require(long read) {
    if (read != DW1000) {
      throw new DeviceException(
          "its identity reads " + bytes(read) + " and not " + bytes(DW1000) + "; " + cause(read));
    }
  }

  private static String cause(long read) {
    if (read == 0) {
      return "nothing drives MISO: check the 3.3 V supply, MISO, and that RSTn is not held low";
    }
    if (read == 0xFFFFFFFFL) {
      return "no chip answers: check the chip select, MISO, the clock and the ground, and that"
          + " RSTn is not pulled down";
    }
    int wire = Integer.reverseBytes((int) read);
    int right = Integer.reverseBytes((int) DW1000);
    if (isShifted(wire, right, 1)) {
      return "it is one bit off: the SPI mode is wrong, so leave the module's GPIO5 and GPIO6"
          + " open, or the wires are too long";
    }
    if (isShifted(wire, right, Byte.SIZE)) {
      return "it is one byte off: the chip select is late or shared, so check it and any overlay";
    }
    if (read >>> 8 == 0xDECA03) {
      return "that is a DW3000, which this driver does not run";
    }
    return "the bus is noisy or this is another chip: check the ground and shorten the wires";
  }

  private static boolean isShifted(int wire, int right, int bits) {
    return wire >>> bits == (right << bits) >>> bits || right >>> bits == (wire << bits) >>> bits;
  }

  private static String bytes(long value) {
    byte[] wire = new byte[Integer.BYTES];
    LittleEndian.put(wire, 0, wire.length, value);
    return HexFormat.ofDelimiter(" ").formatHex(wire).toUpperCase(Locale.ROOT);
  }
}
