package dev.fieldfix.estimate.range;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Status;

/**
 * Starts the filter, gates its ranges, restarts it, and says how far it can be trusted. Its inputs
 * come in order of time, and all that it knows can be copied, so that a {@link History} can rewind.
 */
final class Supervisor {
  private static final long SECOND = 1_000_000_000L;
  private static final long AUDIT_NANOS = SECOND / 4;

  /** After a start or a gap, each further anchor heard within this time improves the first fit. */
  private static final long GATHER_NANOS = SECOND;

  /** After this long without a range, a snapshot is a better start than the prediction. */
  private static final long GAP_NANOS = 3 * SECOND;

  private static final long LOST_NANOS = 10 * SECOND;

  /** A second restart within this time casts doubt on what was learnt. */
  private static final long RELAPSE_NANOS = 30 * SECOND;

  private static final int RESET_LOOP_RELAPSES = 4;

  /** The gate is wide, since weights deal with the rest and a narrow one locks the filter out. */
  private static final double GATE_SIGMAS = 5;

  private static final double GATE_METRES = 0.5;

  private final int self;
  private final Region region;
  private final Review review;
  private final Outputs outputs;
  private final RangeFilter filter;
  private final ActiveAnchors anchors;
  private final Auditor auditor;
  private final Health counts = new Health();
  private final Point scratch = new Point();
  private boolean tracking;
  private boolean everTracked;
  private long heardNanos;
  private long auditedNanos;
  private int lastUsedAnchor;
  private long usedNanos;

  /** When two different anchors last fed the filter in turn. */
  private long supportedNanos;

  private long gatherFromNanos;
  private long gatherUntilNanos = Long.MIN_VALUE;
  private int gathered;

  /** Whether the track is still the prediction over a gap. */
  private boolean stale;

  private long restartedNanos;
  private int relapses;

  private int audited = 2;

  Supervisor(int self, Site site, TrackerSettings settings, Review review, Outputs outputs) {
    this.self = self;
    this.review = review;
    this.outputs = outputs;
    region = review.ranges.region;
    int slots = Math.min(Snapshot.CAPACITY, site.capacity());
    filter = new RangeFilter(slots, region, settings.motion());
    anchors = new ActiveAnchors(slots, site, region);
    auditor = new Auditor(self, review, outputs);
  }

  void setTo(Supervisor other) {
    filter.setTo(other.filter);
    anchors.setTo(other.anchors);
    auditor.setTo(other.auditor);
    counts.clear(0, self).add(other.counts);
    tracking = other.tracking;
    everTracked = other.everTracked;
    heardNanos = other.heardNanos;
    auditedNanos = other.auditedNanos;
    lastUsedAnchor = other.lastUsedAnchor;
    usedNanos = other.usedNanos;
    supportedNanos = other.supportedNanos;
    gatherFromNanos = other.gatherFromNanos;
    gatherUntilNanos = other.gatherUntilNanos;
    gathered = other.gathered;
    stale = other.stale;
    restartedNanos = other.restartedNanos;
    relapses = other.relapses;

    audited = other.audited;
  }

  Health counts() {
    return counts;
  }

  void onMotion(long nowNanos, Point measured) {
    advance(nowNanos);
    filter.motion.setInput(measured);
  }

  /** Takes a range to the anchor with an index in the site. {@code sigma} may be NaN. */
  void onRange(long nowNanos, int anchor, double metres, double sigma) {
    advance(nowNanos);
    int slot = anchors.find(anchor);
    if (slot == RangeFilter.NO_SLOT) {
      slot = anchors.admit(anchor, metres, nowNanos);
      if (slot != RangeFilter.NO_SLOT) {
        filter.open(slot);
      }
    }
    if (slot != RangeFilter.NO_SLOT) {
      anchors.hear(slot, nowNanos, metres, sigma);
    }
    if (gather(nowNanos) || !tracking) {
      counts.used++;
      return;
    }
    fuse(nowNanos, slot, anchor, metres, sigma);
    if (nowNanos - auditedNanos >= AUDIT_NANOS && nowNanos > gatherUntilNanos - GATHER_NANOS / 2) {
      audit(nowNanos);
    }
  }

  /** Writes the fix for a time, and changes nothing. */
  void locate(long atNanos, Fix into) {
    into.setLost(atNanos, self);
    into.resets = (int) counts.resets;
    if (!tracking || isLost(atNanos)) {
      return;
    }
    int supporting = anchors.supporting(atNanos);
    long silentNanos = atNanos - usedNanos;
    filter.read(atNanos, supporting < 2 || silentNanos > anchors.freshNanos() / 2, into);
    if (supporting < 2 || stale || silentNanos > GAP_NANOS || auditor.isContradicted()) {
      into.status = Status.COASTING;
    } else {
      boolean unsettled = relapses > 2 && atNanos - restartedNanos < LOST_NANOS;
      into.status =
          auditor.side.isAmbiguous() || auditor.isMisfit() || unsettled
              ? Status.AMBIGUOUS
              : Status.OK;
    }
  }

  private boolean isLost(long atNanos) {
    return atNanos - supportedNanos > Math.max(LOST_NANOS, anchors.freshNanos());
  }

  private void advance(long nowNanos) {
    tracking = tracking && !isLost(nowNanos);
    if (tracking) {
      filter.predict(nowNanos, nowNanos - supportedNanos > anchors.freshNanos());
    }
  }

  /** Fits the ranges by themselves while there is no track worth having. Returns whether it did. */
  private boolean gather(long nowNanos) {
    boolean gap = everTracked && nowNanos - heardNanos > GAP_NANOS;
    heardNanos = nowNanos;
    boolean seated = false;
    if (!tracking) {
      gatherFromNanos = nowNanos - Math.min(anchors.freshNanos(), 4 * LOST_NANOS);
      gathered = 1;
      seated = fitIfMoreGathered(nowNanos);
      if (seated) {
        gatherUntilNanos =
            nowNanos + Math.max(GATHER_NANOS, (long) (1e9 * Math.min(5, anchors.turnSeconds())));
        counts.resets += everTracked ? 1 : 0;
        everTracked = true;
      }
    } else if (!gap && nowNanos <= gatherUntilNanos) {
      seated = fitIfMoreGathered(nowNanos);
    }
    if (gap) {
      gatherFromNanos = nowNanos;
      gatherUntilNanos = nowNanos + GATHER_NANOS;
      gathered = region.dimensions;
      stale = true;
    }
    return seated;
  }

  private boolean fitIfMoreGathered(long nowNanos) {
    if (review.gatherRaw(anchors, filter.isMature() ? filter : null, gatherFromNanos, nowNanos)
        <= gathered) {
      return false;
    }
    gathered = review.ranges.size();
    if (filter.isMature()) {
      review.solveAlone(filter.noise);
    } else {
      startAfresh();
    }
    auditor.side.start(review);
    seat(nowNanos, scratch.set(0, 0, 0), 1);
    return true;
  }

  private void fuse(long nowNanos, int slot, int anchor, double metres, double sigma) {
    filter.compare(slot, anchors.position(anchor, scratch), metres, sigma);
    double squared = filter.innovation() * filter.innovation();
    boolean refused =
        !(squared <= GATE_METRES * GATE_METRES
            || squared <= GATE_SIGMAS * GATE_SIGMAS * filter.innovationVariance());
    if (slot != RangeFilter.NO_SLOT) {
      AnchorRecord record = anchors.get(slot);
      record.keep(filter.residual(), filter.noise);
      record.refused = refused ? Math.min(record.refused + 1, 100) : 0;
      if (record.trust.leftOut) {
        counts.distrusted++;
        return;
      }
    }
    filter.noteSurprise(audited);
    if (refused) {
      counts.outliers++;
      return;
    }
    filter.fuse(audited);
    counts.used++;
    if (anchor != lastUsedAnchor && nowNanos - usedNanos <= anchors.freshNanos()) {
      supportedNanos = nowNanos;
    }
    lastUsedAnchor = anchor;
    usedNanos = nowNanos;
  }

  private void audit(long nowNanos) {
    double seconds =
        Math.min(1e-9 * (nowNanos - auditedNanos), Math.max(0.5, anchors.turnSeconds()));
    auditedNanos = nowNanos;
    stale = false;
    Auditor.Verdict verdict = auditor.audit(anchors, filter, nowNanos, seconds);
    audited = Math.max(2, review.ranges.size());
    if (verdict == Auditor.Verdict.CHANGE_SIDES) {
      counts.resets++;
      review.mirror.reflect(filter.motion.velocity(scratch));
      filter.doubt();
      seat(nowNanos, scratch, 1);
    } else if (verdict != Auditor.Verdict.KEEP) {
      restart(nowNanos, verdict == Auditor.Verdict.UNLEARN);
    }
  }

  private void restart(long nowNanos, boolean misled) {
    relapses =
        relapses > 0 && nowNanos - restartedNanos < RELAPSE_NANOS ? Math.min(relapses + 1, 100) : 1;
    restartedNanos = nowNanos;
    counts.resets++;
    // Close by, the track was more likely outrun than carried off, and its velocity is a fair
    // guess.
    boolean near = review.best.at.distanceTo(filter.motion.position(scratch)) < 3;
    filter.motion.velocity(scratch).scale(near ? 1 : 0);
    if (misled || relapses > 1 || !filter.isMature() || auditor.side.isAmbiguous()) {
      review.gatherRaw(anchors, null, nowNanos - anchors.freshNanos(), nowNanos);
      startAfresh();
    }
    if (relapses > RESET_LOOP_RELAPSES) {
      outputs.onConcern(self, Concern.RESET_LOOP, self, Names.NONE, 0);
    }
    auditor.side.start(review);
    filter.doubt();
    seat(nowNanos, scratch, 3);
  }

  private void startAfresh() {
    double scaleError = review.solveUncalibrated();
    filter.unlearn(review.ranges.sigma(), scaleError);
  }

  /** Puts the track at the review's best fit, and trusts the anchors that agree with it. */
  private void seat(long nowNanos, Point velocity, double speedDoubt) {
    for (int slot = 0; slot < anchors.size(); slot++) {
      anchors.get(slot).dropResiduals();
    }
    for (int i = 0; i < review.ranges.size(); i++) {
      Trust trust = anchors.get(review.slots[i]).trust;
      if (!review.best.agrees(i)) {
        trust.leftOut |= review.best.agreeing() > region.dimensions;
      } else if (!trust.isProven() || review.best.agreeing() > region.dimensions) {
        trust.restore();
      }
    }
    filter.restart(nowNanos);
    review.seat(filter, velocity, speedDoubt);
    auditor.clearContradiction();
    tracking = true;
    stale = false;
    audited = review.ranges.size();
    auditedNanos = usedNanos = supportedNanos = nowNanos;
  }
}
