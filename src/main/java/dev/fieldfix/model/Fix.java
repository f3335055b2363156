package dev.fieldfix.model;

/** An estimate of where a node or a source is. What does not apply is NaN. */
public final class Fix {
  /** The id that a located source goes by. */
  public static final String SOURCE_ID = "source";

  /** The key of {@link #SOURCE_ID}. */
  public static final int SOURCE = Names.keyOf(SOURCE_ID);

  public long timeNanos;

  /** The {@linkplain Names key} of the node, or {@link #SOURCE}. */
  public int node;

  public Status status = Status.LOST;
  public double x = Double.NaN;
  public double y = Double.NaN;
  public double z = Double.NaN;
  public double vx = Double.NaN;
  public double vy = Double.NaN;
  public double vz = Double.NaN;
  public double covXx = Double.NaN;
  public double covXy = Double.NaN;
  public double covYy = Double.NaN;
  public double covZz = Double.NaN;

  /** How often the estimate has jumped since the start. */
  public int resets;

  /** For a source: whether the levels show that there is one. */
  public boolean detected;

  /** Makes this a fix with no position. */
  public Fix setLost(long timeNanos, int node) {
    this.timeNanos = timeNanos;
    this.node = node;
    status = Status.LOST;
    x = y = z = vx = vy = vz = Double.NaN;
    covXx = covXy = covYy = covZz = Double.NaN;
    resets = 0;
    detected = false;
    return this;
  }

  public Fix setTo(Fix other) {
    timeNanos = other.timeNanos;
    node = other.node;
    status = other.status;
    x = other.x;
    y = other.y;
    z = other.z;
    vx = other.vx;
    vy = other.vy;
    vz = other.vz;
    covXx = other.covXx;
    covXy = other.covXy;
    covYy = other.covYy;
    covZz = other.covZz;
    resets = other.resets;
    detected = other.detected;
    return this;
  }
}
