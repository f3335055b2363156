package dev.fieldfix.driver.uwb.serial;

import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Site;
import java.util.StringJoiner;
import org.agrona.collections.Int2IntHashMap;

/**
 * Passes on the anchor positions that a module prints. An anchor that was never given one says
 * 0,0,0, so the origin is believed only of a single anchor, seen beside one that is elsewhere.
 */
final class AnchorReports {
  /** Positions are repeated in case a full queue dropped one. */
  private static final long REPEAT_NANOS = 5_000_000_000L;

  private final Int2IntHashMap slots = new Int2IntHashMap(2 * Site.MAX_ANCHORS + 2, 0.65f, -1);
  private final Anchor[] anchors = new Anchor[Site.MAX_ANCHORS];
  private final ModuleIds ids;
  private final Inputs inputs;
  private final Log log;
  private int atOrigin;
  private int warnedOf = 1;

  private static final class Anchor {
    int id;
    double x = Double.NaN;
    double y;
    double z;
    long dueNanos;

    boolean isAtOrigin() {
      return x == 0 && y == 0 && z == 0;
    }
  }

  AnchorReports(ModuleIds ids, Inputs inputs, Log log) {
    this.ids = ids;
    this.inputs = inputs;
    this.log = log;
    for (int i = 0; i < anchors.length; i++) {
      anchors[i] = new Anchor();
    }
  }

  void take(Round round, long nowNanos) {
    for (int i = 0; i < round.size; i++) {
      note(round.get(i), nowNanos);
    }
    boolean originBelieved = atOrigin == 1 && slots.size() > 1;
    for (int i = 0; i < round.size; i++) {
      int slot = slots.get(round.get(i).to);
      if (slot >= 0) {
        Anchor anchor = anchors[slot];
        if (nowNanos >= anchor.dueNanos && (originBelieved || !anchor.isAtOrigin())) {
          anchor.dueNanos = nowNanos + REPEAT_NANOS;
          inputs.onAnchor(ids.key(anchor.id), anchor.x, anchor.y, anchor.z);
        }
      }
    }
    // Warning again only when their number has doubled keeps a large site from flooding the log.
    if (atOrigin >= 2 * warnedOf) {
      warnedOf = atOrigin;
      warn();
    }
  }

  private void note(Round.Entry entry, long nowNanos) {
    if (!Double.isFinite(entry.x + entry.y + entry.z)) {
      return;
    }
    int slot = slots.get(entry.to);
    if (slot < 0) {
      slot = slots.size();
      if (slot == anchors.length) {
        return;
      }
      slots.put(entry.to, slot);
    }
    Anchor anchor = anchors[slot];
    if (anchor.x != entry.x || anchor.y != entry.y || anchor.z != entry.z) {
      atOrigin -= anchor.isAtOrigin() ? 1 : 0;
      anchor.id = entry.to;
      anchor.x = entry.x;
      anchor.y = entry.y;
      anchor.z = entry.z;
      anchor.dueNanos = nowNanos;
      atOrigin += anchor.isAtOrigin() ? 1 : 0;
    }
  }

  private void warn() {
    StringJoiner names = new StringJoiner(", ");
    for (Anchor anchor : anchors) {
      if (anchor.isAtOrigin()) {
        names.add(ids.name(anchor.id));
      }
    }
    log.warning(
        "anchors "
            + names
            + " all give their position as 0,0,0, as one does that was never given any."
            + " Set each with the DWM1001's shell command aps, or list them in a file for --anchors");
  }
}
