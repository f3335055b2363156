package dev.fieldfix.io;

import java.nio.charset.StandardCharsets;

/**
 * Builds ASCII text in a fixed array without allocating. A number takes at most {@link
 * #MAX_NUMBER_BYTES}; one that is not finite prints as nothing. The caller sees that there is room.
 */
public final class TextBuffer {
  static final int MAX_NUMBER_BYTES = 32;

  private static final int MAX_DIGITS = 18;
  private static final long[] POWERS = new long[MAX_DIGITS + 1];

  static {
    POWERS[0] = 1;
    for (int i = 1; i < POWERS.length; i++) {
      POWERS[i] = POWERS[i - 1] * 10;
    }
  }

  private final byte[] bytes;
  private int length;

  public TextBuffer(int capacity) {
    bytes = new byte[capacity];
  }

  /** Returns the backing array, whose first {@link #length} bytes are the text. */
  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return length;
  }

  public TextBuffer clear() {
    length = 0;
    return this;
  }

  public TextBuffer put(char ascii) {
    bytes[length++] = (byte) ascii;
    return this;
  }

  public TextBuffer put(String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      put(ascii.charAt(i));
    }
    return this;
  }

  public TextBuffer put(byte[] source, int offset, int count) {
    System.arraycopy(source, offset, bytes, length, count);
    length += count;
    return this;
  }

  /** Appends a whole number, padded with zeros to at least {@code width} digits. */
  public TextBuffer integer(long value, int width) {
    if (value < 0) {
      put('-');
    }
    int digits = Math.max(1, width);
    while (digits <= MAX_DIGITS && (value >= POWERS[digits] || value <= -POWERS[digits])) {
      digits++;
    }
    long rest = value;
    for (int i = length + digits - 1; i >= length; i--) {
      bytes[i] = (byte) ('0' + Math.abs(rest % 10));
      rest /= 10;
    }
    length += digits;
    return this;
  }

  /** Appends a number with 0 to 18 decimals; with an exponent if that passes 18 digits. */
  public TextBuffer fixed(double value, int decimals) {
    double scaled = Math.abs(value) * POWERS[decimals];
    if (!(scaled < 1e18)) {
      return Double.isFinite(value) ? scientific(value, 16) : this;
    }
    long units = Math.round(scaled);
    return decimal(value < 0 && units != 0, units, decimals);
  }

  /** Appends a number with at least {@code digits} significant digits, from 1 to 16. */
  TextBuffer significant(double value, int digits) {
    if (value == 0 || !Double.isFinite(value)) {
      return fixed(value, 0);
    }
    int decimals = digits - 1 - exponent(value);
    return decimals > MAX_DIGITS ? scientific(value, digits) : fixed(value, Math.max(0, decimals));
  }

  /** Appends nanoseconds as exact seconds, with 3, 6 or 9 decimals. */
  TextBuffer seconds(long nanos) {
    int decimals = nanos % 1_000_000 == 0 ? 3 : nanos % 1_000 == 0 ? 6 : 9;
    return decimal(nanos < 0, Math.abs(nanos / POWERS[9 - decimals]), decimals);
  }

  /** Returns the text. Allocates. */
  @Override
  public String toString() {
    return new String(bytes, 0, length, StandardCharsets.UTF_8);
  }

  static long powerOfTen(int exponent) {
    return POWERS[exponent];
  }

  private TextBuffer decimal(boolean negative, long units, int decimals) {
    if (negative) {
      put('-');
    }
    long whole = units / POWERS[decimals];
    integer(whole, 1);
    return decimals == 0 ? this : put('.').integer(units - whole * POWERS[decimals], decimals);
  }

  private TextBuffer scientific(double value, int digits) {
    int exponent = Math.max(-307, exponent(value));
    return fixed(value / Math.pow(10, exponent), digits - 1).put('e').integer(exponent, 1);
  }

  private static int exponent(double value) {
    return (int) Math.floor(Math.log10(Math.abs(value)));
  }
}
