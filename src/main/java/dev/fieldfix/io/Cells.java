package dev.fieldfix.io;

import java.util.List;

/** Splits a line into trimmed cells. A space as the delimiter stands for any run of blanks. */
final class Cells {
  private Cells() {}

  /** Fills {@code into}, and returns false if the line ends inside a quoted cell. */
  static boolean split(String line, char delimiter, List<String> into) {
    into.clear();
    int end = line.length();
    int at = 0;
    while (true) {
      while (at < end
          && isBlank(line.charAt(at))
          && (delimiter == ' ' || line.charAt(at) != delimiter)) {
        at++;
      }
      if (at == end && delimiter == ' ') {
        return true;
      }
      StringBuilder quoted = null;
      if (at < end && line.charAt(at) == '"') {
        quoted = new StringBuilder();
        at = unquote(line, at + 1, quoted);
        if (at < 0) {
          into.add(quoted.toString());
          return false;
        }
      }
      int stop = endOfCell(line, at, delimiter);
      into.add(
          quoted == null ? trim(line, at, stop) : trim(quoted.append(line, at, stop).toString()));
      if (stop == end) {
        return true;
      }
      at = stop + 1;
    }
  }

  static String trim(String text) {
    return trim(text, 0, text.length());
  }

  /** Returns a cell as a message shows it: in quotes, and short. */
  static String show(String cell) {
    return "'" + (cell.length() > 40 ? cell.substring(0, 40) + "..." : cell) + "'";
  }

  private static int endOfCell(String line, int from, char delimiter) {
    int at = from;
    while (at < line.length()
        && line.charAt(at) != delimiter
        && !(delimiter == ' ' && line.charAt(at) == '\t')) {
      at++;
    }
    return at;
  }

  /** Returns the index after the closing quote, or -1. */
  private static int unquote(String line, int from, StringBuilder into) {
    int at = from;
    while (at < line.length()) {
      char c = line.charAt(at++);
      if (c == '"') {
        if (at == line.length() || line.charAt(at) != '"') {
          return at;
        }
        at++;
      }
      into.append(c);
    }
    return -1;
  }

  private static String trim(String text, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || (c >= 0xA0 && Character.isSpaceChar(c));
  }
}
