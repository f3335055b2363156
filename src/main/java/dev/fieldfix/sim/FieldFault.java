package dev.fieldfix.sim;

/** The faults that {@code simulate} offers. Those that pass take the middle third of the run. */
public enum FieldFault {
  BLOCKED,
  MOVED,
  SWAPPED,
  OUTAGE,
  LATE_START,
  JUMP,
  LATE_ARRIVAL,
  GARBAGE;

  /** Adds this fault to a {@link Scenario#walk} whose duration is set. */
  public Scenario addTo(Scenario walk) {
    double third = walk.durationNanos() / 3e9;
    return switch (this) {
      case BLOCKED -> walk.blockAnchor("A2", third, 2 * third);
      case MOVED -> walk.moveAnchor("A4", 0, 2, 2);
      case SWAPPED -> walk.swapAnchors("A0", "A1");
      case OUTAGE -> walk.outage(third, 2 * third);
      case LATE_START -> walk.lateStart(third);
      case JUMP -> walk.jump(Scenario.TAG, 1.5 * third, 5, -3);
      case LATE_ARRIVAL -> walk.arriveLate(0.3, 0.8);
      case GARBAGE -> walk.garbage(0.15);
    };
  }
}
