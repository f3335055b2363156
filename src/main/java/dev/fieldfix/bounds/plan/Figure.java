package dev.fieldfix.bounds.plan;

import java.util.Locale;

/** What a plan says of each spot. All are metres of RMSE, but the dilution and the speeds. */
public enum Figure {
  BOUND("bound (m)"),
  POLAR_BOUND("polar score (m)"),
  GDOP("GDOP"),
  HORIZONTAL_BOUND("horizontal bound (m)"),
  TRACKING_BOUND("tracking bound (m)"),
  SPEED_LIMIT("batching speed limit (m/s)"),
  SETTLED_SPEED_LIMIT("settled speed limit (m/s)");

  private final String label;

  Figure(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }

  /** Returns the name of its CSV column. */
  public String column() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether it is a limit on the error, which a target applies to. */
  public boolean isBound() {
    return this == BOUND || this == HORIZONTAL_BOUND || this == TRACKING_BOUND;
  }

  boolean isSpeed() {
    return this == SPEED_LIMIT || this == SETTLED_SPEED_LIMIT;
  }
}
