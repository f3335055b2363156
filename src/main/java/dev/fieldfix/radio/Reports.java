package dev.fieldfix.radio;

import dev.fieldfix.model.Outputs;

/** What a gateway hears: all that the nodes publish, and the anchors that they range to. */
public interface Reports extends Outputs {
  /** Takes an anchor's position. z is NaN on a site without heights. */
  default void onAnchor(int anchor, double x, double y, double z) {}
}
