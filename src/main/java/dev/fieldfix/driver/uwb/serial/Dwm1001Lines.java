package dev.fieldfix.driver.uwb.serial;

import java.util.function.Consumer;

/** The lines of the DWM1001's shell: {@code les} and {@code lec} from a tag, and a listener's. */
final class Dwm1001Lines extends LineParser {
  private static final String LISTENER =
      "this DWM1001 is a listener (passive node), which prints other tags' positions and no"
          + " ranges; connect to a tag, or make this one a tag with the shell command nmt";
  private static final String POSITIONS_ONLY =
      "the DWM1001 prints positions only (lep); use lec or les, which print ranges";
  private static final int MOST_ANCHORS = 16;
  private static final int ID_DIGITS = 4;

  private boolean lastWasCsv;
  private long lastFingerprint;

  Dwm1001Lines(Consumer<Round> sink) {
    super(SerialFormat.DWM1001, sink);
  }

  @Override
  void parseLine() {
    int csv = line.lastIndexOf("DIST,");
    if (csv >= 0) {
      emit(parseCsv(csv), true);
    } else if (line.lastIndexOf("]=") >= 0) {
      int first = firstAnchor();
      if (first >= 0) {
        emit(parsePlain(first), false);
      }
    } else if (isFromListener()) {
      rangeless(LISTENER);
    } else if (isOwnPosition() && records() == 0) {
      explain(POSITIONS_ONLY);
    }
  }

  private void emit(boolean wellFormed, boolean csv) {
    if (wellFormed) {
      // With both les and lec switched on, each measurement is printed in both forms.
      round.repeat = csv != lastWasCsv && round.fingerprint() == lastFingerprint;
      if (!round.repeat) {
        lastWasCsv = csv;
        lastFingerprint = round.fingerprint();
      }
    }
    emitIf(wellFormed);
  }

  private boolean parseCsv(int start) {
    round.begin();
    line.seek(start);
    line.expect("DIST,");
    long count = line.digits(10, 1, 2);
    line.require(count <= MOST_ANCHORS);
    for (int i = 0; i < count && line.isOk(); i++) {
      line.expect(",AN");
      line.digits(10, 1, 2);
      line.expect(",");
      anchor(",", ",");
    }
    if (line.accept(",POS,")) {
      estimate();
    }
    line.spaces();
    return line.isOk() && line.isAtEnd();
  }

  /** Returns where the first whole anchor of an {@code les} line starts, or -1. */
  private int firstAnchor() {
    for (int start = 0; start < line.length(); start++) {
      if (line.charAt(start + ID_DIGITS) == '[') {
        round.begin();
        line.seek(start);
        anchor("[", "]=");
        if (line.isOk()) {
          return start;
        }
      }
    }
    return -1;
  }

  private boolean parsePlain(int start) {
    round.begin();
    line.seek(start);
    // After a number and a space, this is the tail of a line whose start was missed.
    line.require(!(line.charAt(start - 1) == ' ' && line.isDigit(start - 2, 10)));
    while (line.isOk() && line.charAt(line.position() + ID_DIGITS) == '[') {
      anchor("[", "]=");
      line.require(round.size <= MOST_ANCHORS && (line.spaces() || line.isAtEnd()));
    }
    if (line.accept("le_us=")) {
      line.integer();
      line.spaces();
    }
    if (line.accept("est[")) {
      estimate();
      line.expect("]");
    }
    line.spaces();
    return line.isOk() && line.isAtEnd();
  }

  private void anchor(String beforePosition, String beforeRange) {
    int id = ModuleIds.address(line.digits(16, ID_DIGITS, ID_DIGITS));
    line.expect(beforePosition);
    double x = line.decimal(2);
    line.expect(",");
    double y = line.decimal(2);
    line.expect(",");
    double z = line.decimal(2);
    line.expect(beforeRange);
    double metres = line.decimal(2);
    round.add(id, metres == 0 ? Double.NaN : metres).place(x, y, z);
  }

  /** Passes the module's own position and its quality. */
  private void estimate() {
    for (int axis = 0; axis < 3; axis++) {
      line.decimal(2);
      line.expect(",");
    }
    line.integer();
  }

  private boolean isFromListener() {
    if (line.lastIndexOf("INF] loc_data:") >= 0) {
      return true;
    }
    line.seek(line.lastIndexOf("POS,"));
    if (line.accept("POS,")) {
      line.integer();
      line.expect(",");
    } else {
      line.seek(line.lastIndexOf(") "));
      line.expect(") ");
    }
    line.digits(16, ID_DIGITS, ID_DIGITS);
    line.require(line.accept(",") || line.accept("["));
    estimate();
    return line.isOk();
  }

  private boolean isOwnPosition() {
    line.seek(line.lastIndexOf("POS,"));
    line.expect("POS,");
    estimate();
    return line.isOk();
  }
}
