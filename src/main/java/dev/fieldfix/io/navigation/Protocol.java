package dev.fieldfix.io.navigation;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Outlet;

/** How a {@link PositionFeed} speaks. Each method returns whether the outlet took what it sent. */
public interface Protocol {
  /** Sends a usable position. Its {@code resets} grows with every jump and every recovery. */
  boolean sendFix(Fix fix, Outlet outlet);

  /** Says that there is no position, if the protocol has a way to. */
  default boolean sendLoss(long nowNanos, Outlet outlet) {
    return true;
  }

  /** Sends what is due once a second. */
  default boolean sendHeartbeat(boolean hasFix, Outlet outlet) {
    return true;
  }
}
