package dev.fieldfix.driver.uwb.serial;

import java.util.function.Consumer;

/** The {@code AT+RANGE} reports of the Makerfabs MaUWB. Firmware differs, so fields go by key. */
final class MaUwbLines extends LineParser {
  private static final String START = "AT+RANGE=";
  private static final int SLOTS = 8;

  private final double[] centimetres = new double[SLOTS];
  private final double[] powers = new double[SLOTS];
  private final double[] anchors = new double[SLOTS];

  MaUwbLines(Consumer<Round> sink) {
    super(SerialFormat.MAUWB, sink);
  }

  @Override
  void parseLine() {
    int start = line.lastIndexOf(START);
    if (start < 0) {
      return;
    }
    line.seek(start);
    line.require(line.skipTo("tid:", start, line.length()));
    round.begin(ModuleIds.tag(line.digits(10, 1, 4)), false, Round.NO_TIME);
    line.require(line.skipTo("mask:", start, line.length()));
    long mask = line.digits(16, 1, 2);
    line.require(list("range:(", start, centimetres));
    boolean hasPowers = list("rssi:(", start, powers);
    boolean hasIds = list("ancid:(", start, anchors);
    // A line cut before its ancid list would give ranges to the wrong anchors.
    line.seek(line.isOk() ? line.lastIndexOf(")") : -1);
    line.expect(")");
    line.spaces();
    for (int slot = 0; slot < SLOTS; slot++) {
      long anchor = hasIds ? (long) anchors[slot] : slot;
      if (((mask >> slot) & 1) != 0 && centimetres[slot] > 0 && anchor >= 0) {
        Round.Entry entry = round.add(ModuleIds.anchor(anchor), centimetres[slot] / 1e2);
        entry.rxPowerDbm = hasPowers && powers[slot] != 0 ? powers[slot] : Double.NaN;
      }
    }
    emitIf(line.isOk() && line.isAtEnd());
  }

  /** Reads the list after a key, and returns whether the key is there. */
  private boolean list(String key, int start, double[] into) {
    if (!line.skipTo(key, start, line.length())) {
      return false;
    }
    for (int slot = 0; slot < SLOTS; slot++) {
      into[slot] = line.decimal(0);
      line.expect(slot < SLOTS - 1 ? "," : ")");
    }
    return true;
  }
}
