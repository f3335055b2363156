package dev.fieldfix.io;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads one table's numbers, with a decimal point or comma and with grouped thousands. */
final class Numbers {
  private static final Pattern PLAIN =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?");
  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern ONE_MARK = Pattern.compile("[-+]?\\d+[.,]\\d+");
  private static final Pattern COMMA_GROUPS =
      Pattern.compile("[-+]?\\d{1,3}((,\\d{2,3})*,\\d{3}\\.\\d*|(,\\d{2,3})+,\\d{3})");
  private static final Pattern POINT_GROUPS =
      Pattern.compile("[-+]?\\d{1,3}((\\.\\d{3})+,\\d*|(\\.\\d{3}){2,})");
  private static final Pattern SPACERS =
      Pattern.compile("(?<=\\d)[ '\u2019\u00a0\u202f\u2009](?=\\d{3})");
  private static final Set<String> MISSING =
      Set.of(
          "",
          "nan",
          "-nan",
          "+nan",
          "na",
          "n/a",
          "#n/a",
          "null",
          "none",
          "nil",
          "-",
          "--",
          "?",
          "\u2013",
          "\u2014",
          "inf",
          "-inf",
          "+inf",
          "infinity",
          "-infinity",
          "ovf",
          "err",
          "error",
          "fail",
          "failed",
          "timeout",
          "#value!",
          "#div/0!",
          "#num!");
  private static final int EXACT_DIGITS = 15;

  private final boolean commaDelimited;
  private boolean seenPoint;
  private boolean seenComma;

  Numbers(char delimiter) {
    commaDelimited = delimiter == ',';
  }

  /** Learns the table's decimal mark from a cell that can be read only one way. */
  void observe(String cell) {
    if (ONE_MARK.matcher(cell).matches() && !EITHER.matcher(cell).matches()) {
      seenPoint |= cell.indexOf('.') >= 0;
      seenComma |= cell.indexOf(',') >= 0;
    }
  }

  /**
   * Returns a cell's value, or NaN for an empty cell or a word for "missing".
   *
   * @throws IllegalArgumentException with the cause, worded to follow the cell
   */
  double parse(String cell) {
    char mark = decimalMark();
    long digits = 0;
    int count = 0;
    int decimals = -1;
    int first = cell.startsWith("-") ? 1 : 0;
    for (int i = first; i < cell.length() && count <= EXACT_DIGITS; i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = digits * 10 + (c - '0');
        count++;
        decimals += decimals >= 0 ? 1 : 0;
      } else if (c == mark && decimals < 0) {
        decimals = 0;
      } else {
        count = EXACT_DIGITS + 1;
      }
    }
    if (count > 0 && count <= EXACT_DIGITS) {
      // Both operands are exact, so the quotient is correctly rounded.
      double value = (double) digits / TextBuffer.powerOfTen(Math.max(0, decimals));
      return first == 1 ? -value : value;
    }
    return isMissing(cell) ? Double.NaN : Double.parseDouble(plain(cell));
  }

  char decimalMark() {
    return seenComma && !seenPoint ? ',' : '.';
  }

  /** Rewrites a number with a decimal point and no grouping. */
  String plain(String cell) {
    String text = SPACERS.matcher(cell.replace('\u2212', '-')).replaceAll("");
    if (EITHER.matcher(text).matches()) {
      boolean comma = text.indexOf(',') >= 0;
      if (comma ? !seenComma && (seenPoint || commaDelimited) : seenComma && !seenPoint) {
        throw new IllegalArgumentException(
            "is ambiguous: its mark may be decimal or group thousands; save numbers without"
                + " thousands separators and with one kind of decimal mark");
      }
    } else if (COMMA_GROUPS.matcher(text).matches()) {
      text = text.replace(",", "");
    } else if (POINT_GROUPS.matcher(text).matches()) {
      text = text.replace(".", "");
    }
    text = text.replace(',', '.');
    if (!PLAIN.matcher(text).matches()) {
      throw new IllegalArgumentException(
          "is not a number; write digits only, and put any unit in the header");
    }
    return text;
  }

  private static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }
}
