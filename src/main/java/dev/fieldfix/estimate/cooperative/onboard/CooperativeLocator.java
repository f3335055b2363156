package dev.fieldfix.estimate.cooperative.onboard;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Status;
import java.util.function.Function;

/**
 * Locates a node from its ranges to anchors and neighbours and from the neighbours' beliefs, and
 * publishes its own. It wraps a locator that uses anchors alone, whose fix stands while no
 * neighbour is heard, and whenever it is the better one.
 *
 * <p>A node that is in the site when this is made is an anchor, and says so. Anchors that announce
 * themselves are added to the site, but do not move the ones that it began with.
 */
public final class CooperativeLocator implements Locator {
  /** How long the far end of a link may stay silent before it counts as an unlisted anchor. */
  private static final long INTRODUCTION_NANOS = 10_000_000_000L;

  private static final int MISFIT_ROUNDS = 20;
  private static final double MISFIT_TRUST = 0.1;
  private static final int AMBIGUOUS_ROUNDS = 150;

  /** How many times the variance of the other the fix in use may have before they change places. */
  private static final double HYSTERESIS = 1.3;

  private final int self;
  private final Site site;
  private final int listedAnchors;
  private final boolean isAnchor;
  private final CooperativeSettings settings;
  private final Outputs outputs;
  private final Locator alone;
  private final Neighbourhood neighbours;
  private final Cooperation cooperation;
  private final Belief belief = new Belief();
  private final Fix aloneFix = new Fix();
  private final Health counts = new Health();
  private long nextRoundNanos = Long.MIN_VALUE;
  private boolean aloneStands = true;
  private int ambiguousRounds;

  /** The jumps of the cooperative estimate while it was the one in use. */
  private int resets;

  /**
   * Makes the locator of the node {@code self}.
   *
   * @param alone makes the locator that uses anchors alone, on the same site
   */
  public CooperativeLocator(
      int self,
      Site site,
      CooperativeSettings settings,
      Outputs outputs,
      Function<Outputs, ? extends Locator> alone) {
    this.self = self;
    this.site = site;
    this.settings = settings;
    this.outputs = outputs;
    listedAnchors = site.size();
    isAnchor = site.indexOf(self) >= 0;
    neighbours = new Neighbourhood(site, settings);
    cooperation = new Cooperation(self, settings, neighbours);
    this.alone = alone.apply(new AloneConcerns());
    belief.node = self;
  }

  @Override
  public void onRange(Range range) {
    int other = range.otherEnd(self);
    if (other == Names.NONE || other == self || !range.isPlausible()) {
      alone.onRange(range);
      return;
    }
    boolean fits = neighbours.add(other, range);
    Neighbour neighbour = neighbours.find(other);
    if (site.indexOf(other) >= 0) {
      alone.onRange(range);
    } else if (neighbour == null || !neighbour.speaks) {
      if (neighbour != null && range.timeNanos - neighbour.firstRangeNanos > INTRODUCTION_NANOS) {
        alone.onRange(range);
      } else {
        counts.unknown++;
      }
    } else if (!fits) {
      counts.outliers++;
    } else if (neighbour.misfitRounds >= MISFIT_ROUNDS) {
      counts.distrusted++;
    } else {
      counts.used++;
    }
  }

  @Override
  public void onAnchor(int anchor, double x, double y, double z) {
    site.put(anchor, x, y, z);
    alone.onAnchor(anchor, x, y, z);
  }

  @Override
  public void onMotion(MotionInput motion) {
    alone.onMotion(motion);
  }

  @Override
  public void onBelief(Belief heard) {
    if (heard.node == self) {
      return;
    }
    neighbours.hear(heard);
    if (heard.kind == Belief.Kind.ANCHOR && neighbours.find(heard.node) != null) {
      int index = site.indexOf(heard.node);
      if (index < 0 || index >= listedAnchors) {
        onAnchor(heard.node, heard.x, heard.y, heard.z);
      }
    }
  }

  @Override
  public void tick(long timeNanos) {
    alone.tick(timeNanos);
    if (timeNanos < nextRoundNanos) {
      return;
    }
    boolean onTime = nextRoundNanos > timeNanos - CooperativeSettings.ROUND_NANOS;
    nextRoundNanos = (onTime ? nextRoundNanos : timeNanos) + CooperativeSettings.ROUND_NANOS;
    boolean exchanged = neighbours.advance(timeNanos);
    if (isAnchor) {
      cooperation.roundAt(surveyed(timeNanos), exchanged);
    } else {
      round(timeNanos, exchanged);
    }
    watchNeighbours();
    cooperation.publish(belief);
    belief.timeNanos = timeNanos;
    belief.stamp = Latency.stampOf(timeNanos);
    belief.kind = isAnchor ? Belief.Kind.ANCHOR : belief.kind;
    outputs.onBelief(belief);
  }

  @Override
  public void locate(long timeNanos, Fix into) {
    alone.locate(timeNanos, into);
    if (isAnchor || (aloneStands && (neighbours.peers() == 0 || into.status == Status.OK))) {
      into.resets += resets;
      return;
    }
    int allResets = into.resets + resets;
    cooperation.locate(timeNanos, into.setLost(timeNanos, self));
    into.z = settings.space().hasHeight() ? into.z : Double.NaN;
    into.resets = allResets;
  }

  @Override
  public void count(Health into) {
    alone.count(into);
    into.add(counts).resets += resets;
  }

  private void round(long timeNanos, boolean exchanged) {
    alone.locate(timeNanos, aloneFix);
    boolean aloneIsOk = aloneFix.status == Status.OK;
    if (aloneIsOk && (neighbours.peers() == 0 || cooperation.isSearching())) {
      cooperation.roundAt(aloneFix, exchanged);
      aloneStands = true;
      return;
    }
    int resetsBefore = cooperation.resets();
    cooperation.round(timeNanos, exchanged);
    resets += aloneStands ? 0 : cooperation.resets() - resetsBefore;
    double rival =
        cooperation.state().horizontalVariance() * (aloneStands ? HYSTERESIS : 1 / HYSTERESIS);
    if (aloneIsOk) {
      // Anchors alone can neither check themselves without a spare one, nor see the common offset.
      double offset = cooperation.offsetMetres();
      aloneStands =
          neighbours.anchors() > settings.space().dimensions()
              && aloneFix.covXx + aloneFix.covYy + offset * offset < rival;
      if (aloneStands) {
        cooperation.adopt(aloneFix);
      }
    } else {
      // A node whose neighbours have just gone coasts on what they gave it.
      aloneStands =
          neighbours.peers() == 0
              && !settings.standing()
              && (aloneStands || !cooperation.isSettled());
    }
    cooperation.locate(timeNanos, aloneFix.setLost(timeNanos, self));
    ambiguousRounds = !aloneStands && aloneFix.status == Status.AMBIGUOUS ? ambiguousRounds + 1 : 0;
    if (ambiguousRounds > AMBIGUOUS_ROUNDS) {
      boolean solid = settings.space().dimensions() == 3;
      outputs.onConcern(
          self, solid ? Concern.MIRROR_HEIGHT : Concern.MIRROR_SIDE, self, Names.NONE, 0);
    }
  }

  private Fix surveyed(long timeNanos) {
    int index = site.indexOf(self);
    aloneFix.setLost(timeNanos, self);
    aloneFix.x = site.x(index);
    aloneFix.y = site.y(index);
    aloneFix.z = site.z(index);
    aloneFix.covXx = aloneFix.covXy = aloneFix.covYy = 0;
    return aloneFix;
  }

  private void watchNeighbours() {
    boolean canJudge = cooperation.canJudge();
    for (int i = 0; i < neighbours.size(); i++) {
      Neighbour n = neighbours.get(i);
      boolean misfit =
          canJudge && n.isLandmark() && !n.anchor && n.doubt == 0 && n.trust < MISFIT_TRUST;
      n.misfitRounds = Math.max(0, Math.min(2 * MISFIT_ROUNDS, n.misfitRounds + (misfit ? 1 : -2)));
      if (misfit && n.misfitRounds >= MISFIT_ROUNDS) {
        outputs.onConcern(self, Concern.NEIGHBOUR_FAULTY, n.key, Names.NONE, Math.abs(n.residual));
      }
    }
  }

  /** Drops the complaints about too few anchors that neighbours make up for. */
  private final class AloneConcerns implements Outputs {
    @Override
    public void onConcern(int node, Concern concern, int subject, int other, double amount) {
      boolean mirror = concern == Concern.MIRROR_SIDE || concern == Concern.MIRROR_HEIGHT;
      if (!mirror || aloneStands) {
        outputs.onConcern(node, concern, subject, other, amount);
      }
    }
  }
}
