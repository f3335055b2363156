package dev.fieldfix.driver.radio;

/** XBee API framing: start byte, length, data and checksum, escaped when {@code AP=2}. */
final class XbeeFraming {
  static final int LARGEST_DATA = 300;
  static final int LARGEST_FRAME = 1 + 2 * (LARGEST_DATA + 3);

  private static final int START = 0x7E;
  private static final int ESCAPE = 0x7D;
  private static final int XON = 0x11;
  private static final int XOFF = 0x13;
  private static final int FLIP = 0x20;
  private static final int HUNTING = -3;

  /** The data of the frame that {@link #accept} has just completed. */
  final byte[] data = new byte[LARGEST_DATA];

  boolean escaped = true;
  long damaged;

  /** The index of the next data byte. The length's bytes are -2 and -1. */
  private int at = HUNTING;

  private int length;
  private int sum;
  private boolean flipNext;

  /** Frames some data, and returns the frame's length. */
  int encode(byte[] content, int count, byte[] into) {
    into[0] = START;
    int end = put(count & 0xFF, into, put(count >> 8, into, 1));
    int total = 0;
    for (int i = 0; i < count; i++) {
      total += content[i];
      end = put(content[i] & 0xFF, into, end);
    }
    return put(~total & 0xFF, into, end);
  }

  /** Takes a byte. Returns the length of the data if it ends a sound frame, and otherwise 0. */
  int accept(int raw) {
    if (raw == START && (escaped || at == HUNTING)) {
      abandon();
      at = -2;
      return 0;
    }
    if (at == HUNTING) {
      return 0;
    }
    if (escaped && raw == ESCAPE) {
      flipNext = true;
      return 0;
    }
    int value = flipNext ? raw ^ FLIP : raw;
    flipNext = false;
    if (at < 0) {
      length = length << 8 | value;
      if (++at == 0 && (length == 0 || length > LARGEST_DATA)) {
        abandon();
      }
      return 0;
    }
    sum += value;
    if (at < length) {
      data[at++] = (byte) value;
      return 0;
    }
    if ((sum & 0xFF) != 0xFF) {
      abandon();
      return 0;
    }
    at = HUNTING;
    return length;
  }

  /** Gives up any frame that has begun. */
  void abandon() {
    damaged += at == HUNTING ? 0 : 1;
    at = HUNTING;
    length = 0;
    sum = 0;
    flipNext = false;
  }

  private int put(int value, byte[] into, int index) {
    if (escaped && (value == START || value == ESCAPE || value == XON || value == XOFF)) {
      into[index] = ESCAPE;
      into[index + 1] = (byte) (value ^ FLIP);
      return index + 2;
    }
    into[index] = (byte) value;
    return index + 1;
  }
}
