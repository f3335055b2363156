package dev.fieldfix.driver.uwb.serial;

import java.util.function.Consumer;

/**
 * The DWM3001CDK's CLI firmware: {@code SESSION_INFO_NTF} records, and the older JSON. Records are
 * framed by their brackets, since line breaks fall anywhere; all white space is dropped.
 */
final class Dwm3001Records extends Parser.Base {
  private static final String NOTIFICATION = "SESSION_INFO_NTF:{";

  /** A measured 0 cm means touching, where a range of exactly 0 would mean a failure. */
  private static final double TOUCHING_METRES = 0.001;

  private record Keys(String entry, String status, String success, String distance) {}

  private static final Keys NEWER =
      new Keys("[mac_address=0x", "status=\"", "SUCCESS\"", "distance[cm]=");
  private static final Keys OLDER =
      new Keys("{\"Addr\":\"0x", "\"Status\":\"", "Ok\"", "\"D_cm\":");

  private final Text text = new Text(8192);

  Dwm3001Records(Consumer<Round> sink) {
    super(SerialFormat.DWM3001CDK, sink);
  }

  @Override
  public void feed(byte next) {
    if (next <= ' ') {
      return;
    }
    text.append(next);
    if (next == '}') {
      notification();
    } else if (text.endsWith("}]")) {
      json();
    } else if (records() == 0 && text.endsWith("\"Device\":\"DWM3001")) {
      explain(
          "this is a DWM3001CDK's answer to STAT, with no ranging session; start one with INITF");
    }
  }

  @Override
  public void finish() {}

  @Override
  public void restart() {
    text.clear();
  }

  private void notification() {
    int start = text.lastIndexOf(NOTIFICATION);
    if (start >= 0) {
      int body = start + NOTIFICATION.length();
      text.seek(body);
      text.require(text.indexOf("{", body, text.length()) < 0);
      text.require(text.skipTo("n_measurements=", body, text.length()));
      long claimed = text.integer();
      emitIf(entries(body, NEWER) == claimed && text.isOk());
      text.clear();
    }
  }

  private void json() {
    int start = text.lastIndexOf("[{\"Addr\"");
    if (start >= 0) {
      text.seek(start);
      emitIf(entries(start, OLDER) > 0 && text.isOk());
    }
    text.clear();
  }

  /** Reads the entries into the round, and returns how many there are, failed ones included. */
  private int entries(int start, Keys keys) {
    round.begin();
    int count = 0;
    int entry = text.indexOf(keys.entry, start, text.length());
    for (; entry >= 0 && count < Round.CAPACITY; count++) {
      int next = text.indexOf(keys.entry, entry + 1, text.length());
      entry(entry, next < 0 ? text.length() : next, keys);
      entry = next;
    }
    return count;
  }

  private void entry(int from, int to, Keys keys) {
    text.skipTo(keys.entry, from, to);
    int id = ModuleIds.address(text.digits(16, 1, 16));
    text.require(text.skipTo(keys.status, from, to));
    // A second status belongs to another entry, spliced on where bytes were lost.
    text.require(text.indexOf(keys.status, text.position(), to) < 0);
    if (text.accept(keys.success) && text.skipTo(keys.distance, from, to)) {
      long centimetres = text.integer();
      text.require(text.accept(",") || text.accept("]") || text.accept("}"));
      Round.Entry entry = round.add(id, centimetres == 0 ? TOUCHING_METRES : centimetres / 1e2);
      if (text.skipTo("RSSI[dBm]=", from, to)) {
        entry.rxPowerDbm = text.decimal(0);
      }
    }
  }
}
