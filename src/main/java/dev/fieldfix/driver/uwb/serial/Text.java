package dev.fieldfix.driver.uwb.serial;

/**
 * The most recent bytes of a stream, with a cursor for parsing them. A read that does not match
 * marks the cursor as failed until the next {@link #seek}, so a record is checked once, at its end.
 */
final class Text {
  private static final int MOST_DIGITS = 16;

  private final byte[] bytes;
  private int length;
  private int at;
  private boolean failed;

  Text(int capacity) {
    bytes = new byte[capacity];
  }

  /**
   * Adds a byte. When full it forgets the older half, so a record may follow any amount of junk.
   */
  void append(byte next) {
    if (length == bytes.length) {
      length /= 2;
      System.arraycopy(bytes, bytes.length - length, bytes, 0, length);
    }
    bytes[length++] = next;
  }

  void clear() {
    length = 0;
  }

  int length() {
    return length;
  }

  /** Returns a byte from 0 to 255, or -1 outside the text. */
  int charAt(int index) {
    return index >= 0 && index < length ? bytes[index] & 0xFF : -1;
  }

  boolean has(String word, int index) {
    for (int i = 0; i < word.length(); i++) {
      if (charAt(index + i) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  boolean endsWith(String word) {
    return has(word, length - word.length());
  }

  /** Returns where a word first starts in {@code [from, to)}, or -1. */
  int indexOf(String word, int from, int to) {
    for (int i = from; i < to; i++) {
      if (has(word, i)) {
        return i;
      }
    }
    return -1;
  }

  int lastIndexOf(String word) {
    int i = length - word.length();
    while (i >= 0 && !has(word, i)) {
      i--;
    }
    return Math.max(i, -1);
  }

  int position() {
    return at;
  }

  void seek(int index) {
    at = index;
    failed = false;
  }

  /** Moves past a word that starts in {@code [from, to)}, if there is one. A failure stays. */
  boolean skipTo(String word, int from, int to) {
    int found = indexOf(word, from, to);
    if (found >= 0) {
      at = found + word.length();
    }
    return found >= 0;
  }

  boolean isOk() {
    return !failed;
  }

  boolean isAtEnd() {
    return at >= length;
  }

  void require(boolean condition) {
    failed |= !condition;
  }

  /** Passes a word if it comes next. */
  boolean accept(String word) {
    boolean found = has(word, at);
    at += found ? word.length() : 0;
    return found;
  }

  void expect(String word) {
    require(accept(word));
  }

  /** Passes a run of spaces, and returns whether there was one. */
  boolean spaces() {
    int start = at;
    while (charAt(at) == ' ') {
      at++;
    }
    return at > start;
  }

  /** Reads an unsigned number of {@code least} to {@code most} digits. */
  long digits(int radix, int least, int most) {
    long value = 0;
    int start = at;
    while (at - start < most && isDigit(at, radix)) {
      value = value * radix + Character.digit(charAt(at++), radix);
    }
    require(at - start >= least);
    return value;
  }

  boolean isDigit(int index, int radix) {
    return Character.digit(charAt(index), radix) >= 0;
  }

  long integer() {
    return accept("-") ? -digits(10, 1, MOST_DIGITS) : digits(10, 1, MOST_DIGITS);
  }

  /** Reads a number with at least so many decimals, or {@code nan}. */
  double decimal(int leastDecimals) {
    double scale = accept("-") ? -1 : 1;
    if (accept("nan")) {
      return Double.NaN;
    }
    double value = (double) digits(10, 1, MOST_DIGITS);
    int decimals = 0;
    if (accept(".")) {
      for (; decimals < MOST_DIGITS && isDigit(at, 10); decimals++) {
        value = value * 10 + (charAt(at++) - '0');
        scale *= 10;
      }
    }
    require(decimals >= leastDecimals);
    // Adding zero turns -0.00 into 0.00.
    return value / scale + 0.0;
  }
}
