package dev.fieldfix.driver.adc;

/** Reads the decimal numbers of a line of ASCII, without allocating. */
final class Numbers {
  private static final int MOST_DIGITS = 18;

  private final double[] values;
  private int size;

  Numbers(int capacity) {
    values = new double[capacity];
  }

  /**
   * Reads numbers that commas, semicolons or white space separate. Each may follow a label and a
   * colon. Returns false if there is anything else, or too many.
   */
  boolean parse(byte[] text, int from, int to) {
    size = 0;
    int start = from;
    for (int i = from; i <= to; i++) {
      if (i < to && text[i] == ':') {
        start = i + 1;
      } else if (i == to || isSeparator(text[i])) {
        if (i > start) {
          double value = number(text, start, i);
          if (Double.isNaN(value) || size == values.length) {
            return false;
          }
          values[size++] = value;
        }
        start = i + 1;
      }
    }
    return true;
  }

  int size() {
    return size;
  }

  double get(int index) {
    return values[index];
  }

  private static boolean isSeparator(byte character) {
    return character == ','
        || character == ';'
        || character == ' '
        || character == '\t'
        || character == '\r';
  }

  private static double number(byte[] text, int from, int to) {
    boolean negative = text[from] == '-';
    long mantissa = 0;
    int digits = 0;
    double divisor = 0;
    for (int i = negative || text[from] == '+' ? from + 1 : from; i < to; i++) {
      if (text[i] == '.' && divisor == 0) {
        divisor = 1;
      } else if (text[i] >= '0' && text[i] <= '9' && ++digits <= MOST_DIGITS) {
        mantissa = 10 * mantissa + (text[i] - '0');
        divisor *= 10;
      } else {
        return Double.NaN;
      }
    }
    return digits == 0 ? Double.NaN : (negative ? -mantissa : mantissa) / Math.max(1, divisor);
  }
}
