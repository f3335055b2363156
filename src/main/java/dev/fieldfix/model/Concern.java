package dev.fieldfix.model;

import java.util.Locale;

/**
 * Something wrong in the field that needs the user. A concern names up to two nodes and an amount.
 *
 * <p>The radio sends the ordinal, so new kinds go at the end.
 */
public enum Concern {
  MIRROR_HEIGHT(
      "%1$s is ambiguous: its anchors lie in one plane, so both sides of it fit alike."
          + " Give --height=H or --height=LOW:HIGH, or mount an anchor off that plane"),
  MIRROR_SIDE(
      "%1$s is ambiguous: the anchors it hears leave a mirror image."
          + " Give --area=XMIN,YMIN,XMAX,YMAX, or add an anchor off their line"),
  ANCHOR_BLOCKED(
      "anchor %1$s keeps reading about %3$.1f m long and is left out until it agrees again."
          + " Its line of sight is probably blocked; if not, check its position"),
  ANCHOR_MISPLACED(
      "anchor %1$s disagrees with the others by about %3$.1f m and is left out."
          + " It was probably moved, or its position is mistyped"),
  ANCHORS_SWAPPED(
      "anchors %1$s and %2$s each fit the other's position and are left out."
          + " Their ids are probably swapped"),
  ANCHOR_UNKNOWN(
      "ranges to %1$s are not used, since its position is unknown. Add it to the anchors"),
  RANGES_DISAGREE(
      "the ranges of %1$s fit no position. Check the anchors' positions and ids, the unit"
          + " of the ranges, and any --height or --area"),
  RESET_LOOP(
      "%1$s keeps losing its track and restarting. Check the anchors' positions and ids, and"
          + " whether two tags share one id"),
  NEIGHBOUR_FAULTY("neighbour %1$s disagrees with the others by about %3$.1f m and is left out"),
  DUPLICATE_ID("two nodes use the id %1$s. Give each node its own"),
  SENSOR_FAULTY(
      "sensor %1$s reads %3$+.0f dB against the others and is left out."
          + " Check its wiring, mounting and gain"),
  SENSOR_DEAD("sensor %1$s is silent or stuck and is left out. Check its wiring and power"),
  TOO_FEW_SENSORS(
      "only %3$.0f sensors report, which is too few to locate a source of unknown power");

  private final String template;

  Concern(String template) {
    this.template = template;
  }

  /** Returns the sentence for the user. Allocates. */
  public String describe(Names names, int subject, int other, double amount) {
    return String.format(Locale.ROOT, template, names.name(subject), names.name(other), amount);
  }
}
