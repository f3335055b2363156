package dev.fieldfix.gateway;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Status;

/** Fixes for tests. */
final class Fixes {
  private Fixes() {}

  static Fix ok(long timeNanos, String node, double x, double y) {
    Fix fix = new Fix().setLost(timeNanos, Names.keyOf(node));
    fix.status = Status.OK;
    fix.x = x;
    fix.y = y;
    fix.vx = 0.5;
    fix.vy = 0;
    fix.covXx = 0.04;
    fix.covXy = 0.01;
    fix.covYy = 0.02;
    return fix;
  }

  static FixRow row(double seconds, String node, double x) {
    return FixRow.of(ok(Math.round(seconds * 1e9), node, x, 2), node);
  }

  static FixRow via(String gateway, FixRow row) {
    return FixRow.of(row.timeMicros(), row.node(), row.status(), row.numbers(), gateway);
  }
}
