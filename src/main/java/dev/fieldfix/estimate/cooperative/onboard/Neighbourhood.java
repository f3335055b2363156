package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import org.jspecify.annotations.Nullable;

/** The capped table of a node's links. When it is full, anchors and then the nearest stay. */
final class Neighbourhood {
  /** Both ends may report one exchange, so heard ranges count only on links not measured here. */
  private static final long MEASURED_FOR_NANOS = 2_000_000_000L;

  private static final long SILENT_NANOS = 5_000_000_000L;

  private final Site site;
  private final CooperativeSettings settings;
  private final Neighbour[] table;
  private final int[] keys;
  private int size;
  private int beliefsHeard;
  private int peers;
  private int anchors;
  private int linked;

  Neighbourhood(Site site, CooperativeSettings settings) {
    this.site = site;
    this.settings = settings;
    table = new Neighbour[settings.neighbours()];
    keys = new int[table.length];
    for (int i = 0; i < table.length; i++) {
      table[i] = new Neighbour(settings.standing());
    }
  }

  int size() {
    return size;
  }

  Neighbour get(int index) {
    return table[index];
  }

  @Nullable Neighbour find(int key) {
    for (int i = 0; i < size; i++) {
      if (keys[i] == key) {
        return table[i];
      }
    }
    return null;
  }

  /** Takes a plausible range to {@code other}. Returns false for an outlier. */
  boolean add(int other, Range range) {
    Neighbour neighbour = find(other);
    if (neighbour == null) {
      neighbour = admit(other, range);
    }
    if (neighbour == null) {
      return true;
    }
    if (!range.heard) {
      neighbour.measured = true;
      neighbour.measuredNanos = range.timeNanos;
    } else if (neighbour.measured
        && range.timeNanos - neighbour.measuredNanos < MEASURED_FOR_NANOS) {
      return true;
    }
    neighbour.lastRangeNanos = range.timeNanos;
    boolean fits = neighbour.link.add(range.timeNanos, range.metres, range.sigmaMetres);
    if (!neighbour.linked) {
      neighbour.lastRangeMetres = range.metres;
    }
    return fits;
  }

  void hear(Belief belief) {
    Neighbour neighbour = find(belief.node);
    if (neighbour != null) {
      neighbour.hear(belief);
      beliefsHeard++;
    }
  }

  /**
   * Brings every neighbour to a time. Returns whether an exchange is complete: about half of the
   * neighbours have spoken since the last. Patience is counted in these, so it suits a slow radio.
   */
  boolean advance(long timeNanos) {
    peers = linked = anchors = 0;
    int speakers = 0;
    for (int i = 0; i < size; i++) {
      Neighbour neighbour = table[i];
      neighbour.advance(timeNanos, site, settings);
      if (neighbour.linked) {
        neighbour.lastRangeMetres = neighbour.link.metres;
        linked++;
        anchors += neighbour.anchor ? 1 : 0;
        speakers += neighbour.speaks ? 1 : 0;
        peers += neighbour.speaks && !neighbour.anchor ? 1 : 0;
      }
    }
    boolean exchanged = 2 * beliefsHeard >= speakers;
    beliefsHeard = exchanged ? 0 : beliefsHeard;
    return exchanged;
  }

  /** Returns how many linked neighbours, other than anchors, have been heard. */
  int peers() {
    return peers;
  }

  /** Returns the mean length of the usable links. */
  double meanMetres() {
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += table[i].linked ? table[i].link.metres : 0;
    }
    return sum / linked;
  }

  int anchors() {
    return anchors;
  }

  int linked() {
    return linked;
  }

  private @Nullable Neighbour admit(int key, Range range) {
    int slot = size;
    if (size == table.length) {
      // The margin keeps two neighbours at one distance from taking turns.
      double worst = site.indexOf(key) >= 0 ? 0 : 1.1 * Math.abs(range.metres);
      for (int i = 0; i < size; i++) {
        double burden = burden(table[i], range.timeNanos);
        if (burden > worst) {
          worst = burden;
          slot = i;
        }
      }
      if (slot == size) {
        return null;
      }
    } else {
      size++;
    }
    keys[slot] = key;
    table[slot].reset(key, range.timeNanos);
    return table[slot];
  }

  private double burden(Neighbour neighbour, long timeNanos) {
    if (!settings.standing()
        && !neighbour.linked
        && timeNanos - neighbour.lastRangeNanos > SILENT_NANOS) {
      return Double.POSITIVE_INFINITY;
    }
    return site.indexOf(neighbour.key) >= 0 ? 0 : neighbour.lastRangeMetres;
  }
}
