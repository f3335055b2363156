package dev.fieldfix.driver.uwb.serial;

import java.util.function.Consumer;

/**
 * The {@code mc} lines of the TREK1000 and its clones: mask, ranges, count, sequence, time, and who
 * prints. {@code mr} repeats a measurement and {@code ma} is between anchors, so both are skipped.
 */
final class McLines extends LineParser {
  private static final int MOST_SLOTS = 16;
  private static final int RANGE_DIGITS = 8;
  private static final int MISSING = -1;

  /** So many masks in a row prove that a module sets them. A single one may be a damaged digit. */
  private static final int PROOF_OF_MASKS = 3;

  private final int[] millimetres = new int[MOST_SLOTS];
  private int masksInARow;

  McLines(SerialFormat format, Consumer<Round> sink) {
    super(format, sink);
  }

  @Override
  void parseLine() {
    int start = line.lastIndexOf("mc ");
    if (start < 0) {
      boolean other = line.has("mr ", 0) || line.has("ma ", 0);
      if (other && records() == 0 && line.lastIndexOf(":") > 0) {
        explain(
            "the TREK1000 prints only mr or ma lines; ranges come in mc lines, once a tag is on");
      }
      return;
    }
    line.seek(start + 2);
    line.spaces();
    int mask = (int) field(1, 4);
    int slots = 0;
    while (slots < MOST_SLOTS && line.isOk() && isRangeNext()) {
      millimetres[slots++] = (int) field(RANGE_DIGITS, RANGE_DIGITS);
    }
    field(1, 4);
    field(1, 4);
    int timeAt = line.position();
    long hexMillis = field(1, 10);
    boolean own = line.accept("t");
    line.require(slots > 0 && (own || line.accept("a")));
    int tag = ModuleIds.tag(line.digits(10, 1, 4));
    line.expect(":");
    line.digits(10, 1, 4);
    line.require(line.spaces() || line.isAtEnd());
    if (!line.isOk()) {
      emitIf(false);
      return;
    }
    boolean hasUsedMask = masksInARow > 0;
    if (masksInARow < PROOF_OF_MASKS) {
      masksInARow = mask == 0 ? 0 : masksInARow + 1;
    }
    // The clone that never sets its mask gives itself away by four slots and a trailing field.
    boolean maskless =
        mask == 0
            && (format() == SerialFormat.MC_CLONE
                || (!hasUsedMask && slots == 4 && !line.isAtEnd()));
    long millis = maskless ? decimalAt(timeAt) : hexMillis;
    round.begin(tag, own, millis == 0 ? Round.NO_TIME : millis & 0xFFFFFFFFL);
    addRanges(slots, mask, maskless);
  }

  private void addRanges(int slots, int mask, boolean maskless) {
    boolean anyPositive = false;
    for (int slot = 0; slot < slots; slot++) {
      int value = millimetres[slot];
      anyPositive |= value > 0;
      // Touching antennas read slightly negative, which only a mask tells from a failure.
      boolean vouchedFor = ((mask >> slot) & 1) != 0 && value != 0 && value != MISSING;
      if (maskless ? value > 0 : vouchedFor) {
        round.add(ModuleIds.anchor(slot), value / 1e3);
      }
    }
    emitIf(true);
    if (anyPositive && masksInARow == 0 && !maskless) {
      explain(
          "every mc line has the mask 00, which marks its ranges invalid; for a clone that never"
              + " sets the mask, use the format mc-clone");
    }
  }

  private boolean isRangeNext() {
    int at = line.position();
    return line.indexOf(" ", at, at + RANGE_DIGITS + 1) == at + RANGE_DIGITS;
  }

  private long field(int leastDigits, int mostDigits) {
    long value = line.digits(16, leastDigits, mostDigits);
    line.require(line.spaces());
    return value;
  }

  /** Returns the decimal field at a position, or 0 if it is not one. */
  private long decimalAt(int position) {
    line.seek(position);
    long value = line.digits(10, 1, 10);
    return line.spaces() ? value : 0;
  }
}
