package dev.fieldfix.io;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads one table's times as exact nanoseconds: seconds, Unix time in any unit, or ISO 8601. */
final class Times {
  private static final long SECOND = 1_000_000_000L;
  private static final long DAY = 86_400 * SECOND;
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(\\d{4})[-/.](\\d\\d?)[-/.](\\d\\d?)[Tt _]+)?(\\d\\d?):(\\d\\d)"
              + "(?::(\\d\\d)(?:[.,](\\d+))?)? ?(?:[Zz]|UTC|GMT)?([-+]\\d\\d(?::?\\d\\d)?)?");

  private final Numbers numbers;
  private long unitNanos;
  private long lastTimeOfDay;

  Times(Numbers numbers) {
    this.numbers = numbers;
  }

  /** Throws {@link IllegalArgumentException} with the cause, worded to follow the cell. */
  long parse(String cell, Column column) {
    try {
      if (cell.indexOf(':') >= 0 || cell.indexOf('/') >= 0) {
        return clock(cell);
      }
      long unit = column.hasUnit() ? Math.round(column.scale() * SECOND) : unitNanos;
      long quick = unit == 0 ? -1 : quick(cell, unit);
      return quick >= 0 ? quick : exact(cell, column);
    } catch (ArithmeticException | DateTimeException e) {
      throw new IllegalArgumentException("is out of range for a time; check it and its unit", e);
    }
  }

  /** Returns -1 for anything but plain digits that are exact in nanoseconds. */
  private long quick(String cell, long unit) {
    char mark = numbers.decimalMark();
    long whole = 0;
    long fraction = 0;
    int decimals = -1;
    for (int i = 0; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c == mark && decimals < 0 && i > 0) {
        decimals = 0;
      } else if (c < '0' || c > '9' || decimals == 9 || whole > Long.MAX_VALUE / 10 - 1) {
        return -1;
      } else if (decimals < 0) {
        whole = whole * 10 + (c - '0');
      } else {
        fraction = fraction * 10 + (c - '0');
        decimals++;
      }
    }
    long divisor = TextBuffer.powerOfTen(Math.max(0, decimals));
    if (cell.isEmpty() || unit % divisor != 0) {
      return -1;
    }
    return Math.addExact(Math.multiplyExact(whole, unit), fraction * (unit / divisor));
  }

  private long exact(String cell, Column column) {
    if (!cell.matches("[-+\u2212]?[\\d.,].*") || cell.matches("\\d+-.*")) {
      throw notATime();
    }
    BigDecimal value = new BigDecimal(numbers.plain(cell));
    if (column.hasUnit()) {
      unitNanos = Math.round(column.scale() * SECOND);
    } else if (unitNanos == 0) {
      // Since 1973 Unix time has been above 1e11 in ms, and it stays below that in s.
      double size = Math.abs(value.doubleValue());
      unitNanos = size >= 1e17 ? 1 : size >= 1e14 ? 1_000 : size >= 1e11 ? 1_000_000 : SECOND;
    }
    return value
        .multiply(BigDecimal.valueOf(unitNanos))
        .setScale(0, RoundingMode.HALF_EVEN)
        .longValueExact();
  }

  private long clock(String cell) {
    Matcher parts = CLOCK.matcher(cell);
    if (!parts.matches() || (parts.group(1) == null && parts.group(6) == null)) {
      throw notATime();
    }
    String fraction = parts.group(7) == null ? "" : parts.group(7);
    int nano = Integer.parseInt((fraction + "000000000").substring(0, 9));
    long nanos = LocalTime.of(part(parts, 4), part(parts, 5), part(parts, 6), nano).toNanoOfDay();
    if (parts.group(8) != null) {
      nanos -= ZoneOffset.of(parts.group(8)).getTotalSeconds() * SECOND;
    }
    if (parts.group(1) == null) {
      // With no date, the nearest day is meant, which carries a log over midnight.
      long days = Math.max(0, Math.round((double) (lastTimeOfDay - nanos) / DAY));
      lastTimeOfDay = nanos + days * DAY;
      return lastTimeOfDay;
    }
    long day = LocalDate.of(part(parts, 1), part(parts, 2), part(parts, 3)).toEpochDay();
    return Math.addExact(Math.multiplyExact(day, DAY), nanos);
  }

  private static int part(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Integer.parseInt(parts.group(group));
  }

  private static IllegalArgumentException notATime() {
    return new IllegalArgumentException(
        "is not a time that reads only one way; use seconds, Unix time or ISO 8601 such as"
            + " 2024-02-01T13:00:00.250Z");
  }
}
