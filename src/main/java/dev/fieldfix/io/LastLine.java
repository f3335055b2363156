package dev.fieldfix.io;

import java.util.List;

/** Tells a last line that a power failure cut short from one that merely has no line end. */
final class LastLine {
  private static final int ROWS_TO_JUDGE = 5;

  private boolean isLog;
  private long rows;
  private int fewestCells = Integer.MAX_VALUE;
  private int fewestDecimals = Integer.MAX_VALUE;
  private int mostDecimals;
  private boolean endedEmpty;

  void expectEvenDecimals() {
    isLog = true;
  }

  /** Learns from a whole row. */
  void observe(List<String> cells) {
    String last = cells.get(cells.size() - 1);
    rows++;
    fewestCells = Math.min(fewestCells, cells.size());
    endedEmpty |= last.isEmpty();
    // A failure marker says nothing of how measurements are written.
    if (isNumeric(last) && !last.equals("0") && !last.equals("-1")) {
      int decimals = decimals(last);
      fewestDecimals = Math.min(fewestDecimals, decimals);
      mostDecimals = Math.max(mostDecimals, decimals);
    }
  }

  /** Returns whether a row is shorter than all before it, though it may parse. */
  boolean looksCut(List<String> cells) {
    if (!isLog || rows < ROWS_TO_JUDGE) {
      return false;
    }
    String last = cells.get(cells.size() - 1);
    if (cells.size() < fewestCells || (last.isEmpty() && !endedEmpty)) {
      return true;
    }
    return isNumeric(last)
        && (last.endsWith(".")
            || (fewestDecimals == mostDecimals && decimals(last) < mostDecimals));
  }

  /** Returns whether a cut can be why a row does not parse. */
  boolean explains(List<String> cells, int width) {
    boolean stopsEarly = cells.size() < width || cells.get(cells.size() - 1).matches("-?");
    return rows > 0 && (stopsEarly || (isLog && cells.size() == width));
  }

  private static boolean isNumeric(String cell) {
    return !cell.isEmpty() && (Character.isDigit(cell.charAt(0)) || cell.charAt(0) == '-');
  }

  private static int decimals(String cell) {
    int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
    return mark < 0 ? 0 : cell.length() - mark - 1;
  }
}
