package dev.fieldfix.model;

/** One measured distance between two nodes, either of which may be an anchor. */
public final class Range {
  /** When it was measured. */
  public long timeNanos;

  /** The {@linkplain Names key} of one end. */
  public int from;

  /** The key of the other end. */
  public int to;

  /** As reported. It may be NaN or a module's failure marker: see {@link #isPlausible}. */
  public double metres;

  /** The standard deviation that its producer claims, or NaN. */
  public double sigmaMetres = Double.NaN;

  public double rxPowerDbm = Double.NaN;
  public double firstPathPowerDbm = Double.NaN;

  /** Whether another node measured it and sent it by radio. */
  public boolean heard;

  /** Sets the essentials, and clears the rest. */
  public Range set(long timeNanos, int from, int to, double metres) {
    this.timeNanos = timeNanos;
    this.from = from;
    this.to = to;
    this.metres = metres;
    sigmaMetres = Double.NaN;
    rxPowerDbm = Double.NaN;
    firstPathPowerDbm = Double.NaN;
    heard = false;
    return this;
  }

  public Range setTo(Range other) {
    set(other.timeNanos, other.from, other.to, other.metres);
    sigmaMetres = other.sigmaMetres;
    rxPowerDbm = other.rxPowerDbm;
    firstPathPowerDbm = other.firstPathPowerDbm;
    heard = other.heard;
    return this;
  }

  /** Returns the end that is not {@code node}, or {@link Names#NONE} if it is neither. */
  public int otherEnd(int node) {
    if (from == node) {
      return to;
    }
    return to == node ? from : Names.NONE;
  }

  /**
   * Returns whether the value can be a distance. Modules mark a failure with 0, -1 or a full 16-bit
   * count of millimetres or centimetres. Touching antennas read slightly negative, which is valid.
   */
  public boolean isPlausible() {
    return metres > -0.75
        && metres < 9_999
        && metres != 0
        && Math.abs(metres - 65.535) > 1e-5
        && Math.abs(metres - 655.35) > 1e-4;
  }
}
