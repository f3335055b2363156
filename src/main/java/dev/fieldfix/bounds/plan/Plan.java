package dev.fieldfix.bounds.plan;

import dev.fieldfix.bounds.Spot;
import dev.fieldfix.model.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A question about a layout.
 *
 * @param asked the spots that it is about, or none for the whole area
 */
public record Plan(
    List<Spot> layout,
    Space space,
    Area area,
    List<Spot> asked,
    Sensing sensing,
    @Nullable Tracking tracking,
    double targetMetres) {
  /** About how many cells a map has. */
  public static final int CELLS = 4800;

  /** The most anchors that are suggested. */
  public static final int MOST_SUGGESTED = Placement.MOST;

  /** Searches visit fewer cells than the map has. */
  private static final int SEARCH_CELLS = 400;

  /** A smaller share of the area is not worth a warning. */
  private static final double NOTABLE_SHARE = 0.02;

  /** Returns the figures at the asked spots or over the area, with some anchors added. */
  public Coverage coverage(List<Spot> added) {
    return asked.isEmpty() ? map(added) : new Coverage(with(added), sensing, tracking, asked);
  }

  public List<Spot> suggest(int count) {
    return new Placement(layout, sensing, area, searched()).suggest(count);
  }

  /** Returns what the user should know that the figures do not say. */
  public List<String> warnings(Coverage coverage, List<Spot> added) {
    List<String> lines = new ArrayList<>();
    double blind = 1 - coverage.shareWithin(Figure.BOUND, Double.MAX_VALUE);
    if (blind > 0) {
      lines.add(
          "there is no finite bound "
              + where(blind)
              + ": too few anchors are in reach, or they lie in line with it."
              + (space.dimensions() == 3 ? " Give --height=H, or add" : " Add")
              + " anchors; --suggest=N says where");
    }
    Mirrors mirrors = new Mirrors(with(added), sensing, space);
    for (Mirrors.Kind kind : Mirrors.Kind.values()) {
      double share = mirrors.share(kind, searched());
      if (share > (asked.isEmpty() ? NOTABLE_SHARE : 0)) {
        lines.add("mirror ambiguity " + where(share) + ": " + advice(kind));
      }
    }
    return lines;
  }

  /** Returns the figures over the area, with some anchors added. */
  public Coverage map(List<Spot> added) {
    return new Coverage(with(added), sensing, tracking, area.centres(CELLS));
  }

  private List<Spot> with(List<Spot> added) {
    return Stream.concat(layout.stream(), added.stream()).toList();
  }

  private List<Spot> searched() {
    return asked.isEmpty() ? area.centres(SEARCH_CELLS) : asked;
  }

  private String where(double share) {
    if (asked.size() == 1) {
      return "at this position";
    }
    return asked.isEmpty()
        ? String.format(Locale.ROOT, "in %.0f%% of the area", Math.max(1, 100 * share))
        : "at " + Math.round(share * asked.size()) + " of the positions";
  }

  private static String advice(Mirrors.Kind kind) {
    return switch (kind) {
      case LINE ->
          "the anchors in reach lie on a line, so both sides of it fit alike."
              + " Add an anchor off the line, or give an --area on one side";
      case PLANE ->
          "the anchors in reach lie in one plane, so both sides of it fit alike."
              + " Mount an anchor off the plane, or give --height=H or --height=LOW:HIGH";
      case CIRCLE ->
          "the sensors in reach lie near a circle, so a source inside it fits like a louder one"
              + " outside. Add a sensor off the circle, or give --area";
    };
  }
}
