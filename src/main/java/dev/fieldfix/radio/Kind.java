package dev.fieldfix.radio;

import org.jspecify.annotations.Nullable;

/** The types of message. The ordinal is the type on the air, so new kinds go at the end. */
enum Kind {
  CHALLENGE(0, false),
  ANSWER(0, false),
  ROUTE(12, false),
  BELIEF(16, false),
  FIX(12, true),
  RANGE(2, true),
  LEVEL(8, true),
  HEALTH(1, true),
  CONCERN(6, true),
  NAME(3, true),
  ANCHOR(1, true);

  private static final Kind[] ALL = values();

  /** How fast a waiting message gains urgency, and so its share of a crowded link. */
  final int weight;

  /** Whether it is relayed towards a gateway. */
  final boolean isReport;

  Kind(int weight, boolean isReport) {
    this.weight = weight;
    this.isReport = isReport;
  }

  /** Returns whether each one is a separate measurement, and not the latest state of something. */
  boolean isMeasurement() {
    return this == RANGE || this == LEVEL;
  }

  static @Nullable Kind of(int type) {
    return type < ALL.length ? ALL[type] : null;
  }
}
