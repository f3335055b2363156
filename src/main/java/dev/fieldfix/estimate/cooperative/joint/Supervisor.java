package dev.fieldfix.estimate.cooperative.joint;

import dev.fieldfix.estimate.cooperative.survey.Link;
import dev.fieldfix.estimate.cooperative.survey.Mirror;
import dev.fieldfix.estimate.cooperative.survey.Survey;
import dev.fieldfix.estimate.cooperative.survey.SurveyResult;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Starts, checks and restarts the tracks. A filter cannot leave a false minimum, so the latest
 * ranges are surveyed as if all stood still: soon when a node needs it, and else now and then.
 */
final class Supervisor {
  private static final double LOOK_SECONDS = 0.2;
  private static final double AUDIT_SECONDS = 4;
  private static final double TROUBLED_MISFIT = 0.4;
  private static final double FLAT_METRES = 0.1;
  private static final int SETTLING_RANGES = 40;

  /** A track is dropped when its deviation passes this, or no range agrees for this long. */
  private static final double LOST_METRES = 15;

  private static final double LOST_SECONDS = 10;
  private static final int PERSISTENT = 3;

  /** In m²; it takes in a rival about a metre away. */
  private static final double NEAR_RIVAL_VARIANCE = 0.4;

  private final Site site;
  private final Space space;
  private final Roster roster;
  private final Bank bank;
  private final Outputs outputs;
  private final Fix track = new Fix();
  private boolean begun;
  private long lookedNanos;
  private long surveyedNanos;
  private double patienceSeconds;
  private List<Integer> needy = List.of();
  private List<Integer> blamed = List.of();
  private int blamedRuns;
  private int mirroredRuns;
  private int restarts;

  Supervisor(Site site, Space space, Roster roster, Bank bank, Outputs outputs) {
    this.site = site;
    this.space = space;
    this.roster = roster;
    this.bank = bank;
    this.outputs = outputs;
  }

  /** Copies a supervisor, for the copies of its roster and bank. */
  Supervisor(Supervisor other, Roster roster, Bank bank) {
    this(other.site, other.space, roster, bank, other.outputs);
    begun = other.begun;
    lookedNanos = other.lookedNanos;
    surveyedNanos = other.surveyedNanos;
    patienceSeconds = other.patienceSeconds;
    needy = other.needy;
    blamed = other.blamed;
    blamedRuns = other.blamedRuns;
    mirroredRuns = other.mirroredRuns;
    restarts = other.restarts;
  }

  int restarts() {
    return restarts;
  }

  void look(long nowNanos) {
    if (begun && (nowNanos - lookedNanos) * 1e-9 < LOOK_SECONDS) {
      return;
    }
    lookedNanos = nowNanos;
    roster.forget(nowNanos);
    Map<Member, List<Member>> partners = roster.partners(nowNanos);
    for (Member node : roster.nodes()) {
      if (node.tracked) {
        check(node, partners.getOrDefault(node, List.of()), nowNanos);
      }
    }
    List<Integer> now =
        roster.nodes().stream()
            .filter(n -> needsStart(n) || n.ambiguous || n.contradictions > 0)
            .map(n -> n.key)
            .toList();
    if (!needy.containsAll(now)) {
      patienceSeconds = LOOK_SECONDS;
    }
    if (!begun
        || (nowNanos - surveyedNanos) * 1e-9 >= (now.isEmpty() ? AUDIT_SECONDS : patienceSeconds)) {
      surveyedNanos = nowNanos;
      needy = now;
      patienceSeconds = Math.min(AUDIT_SECONDS / 2, 1.3 * patienceSeconds);
      survey(nowNanos);
      partners = roster.partners(nowNanos);
    }
    begun = true;
    roster.markSupported(partners);
  }

  private static boolean needsStart(Member node) {
    return !node.tracked || node.misfit > TROUBLED_MISFIT;
  }

  /** Drops a worthless track, doubts one near its mirror image, and clears one that is pinned. */
  private void check(Member node, List<Member> partners, long nowNanos) {
    double[] point = point(bank.describe(node, nowNanos, track));
    double variance = track.covXx + track.covYy;
    double unsupported = (nowNanos - node.supportedNanos) * 1e-9;
    boolean vague = !(variance < LOST_METRES * LOST_METRES);
    if ((vague && unsupported > 3 * node.gapSeconds)
        || unsupported > Math.max(LOST_SECONDS, 3 * node.gapSeconds)) {
      node.tracked = false;
    } else if (partners.size() >= space.dimensions()) {
      double sigma = Math.sqrt(variance(track));
      Mirror mirror = mirrorOf(partners, nowNanos);
      node.ambiguous |=
          mirror.thickness() < FLAT_METRES && distance(point, mirror.reflect(point)) < 3 * sigma;
      List<Member> sure = partners.stream().filter(other -> !other.ambiguous).toList();
      if (node.ambiguous
          && node.fused > SETTLING_RANGES
          && node.misfit < TROUBLED_MISFIT / 2
          && sure.size() > point.length + 1) {
        node.ambiguous = mirrorOf(sure, nowNanos).thickness() < FLAT_METRES + 5 * sigma;
      }
    }
  }

  private Mirror mirrorOf(List<Member> members, long nowNanos) {
    List<double[]> points = new ArrayList<>();
    for (Member member : members) {
      points.add(
          member.isAnchor()
              ? Arrays.copyOf(member.fixed, space.dimensions())
              : point(bank.describe(member, nowNanos, track)));
    }
    return new Mirror(points);
  }

  private void survey(long nowNanos) {
    List<Link> links = links(nowNanos, 0);
    if (site.size() == 0 || links.isEmpty()) {
      return;
    }
    SurveyResult whole = Survey.solve(site, space, List.of(), links);
    List<Fix> misled = whole.fixes().stream().filter(fix -> isMisled(fix, nowNanos)).toList();
    long sure = roster.nodes().stream().filter(n -> !needsStart(n) && !n.ambiguous).count();
    boolean afresh =
        roster.nodes().stream().noneMatch(n -> n.tracked)
            || (!misled.isEmpty() && misled.size() >= sure);
    if (afresh) {
      roster.nodes().forEach(node -> node.tracked = false);
      for (JointFilter filter : bank.filters) {
        filter.restartOffset(whole.offsetMetres());
        filter.noise.restart(whole.floorMetres(), whole.growth());
        filter.evidence = 0;
      }
    }
    for (Fix fix : afresh ? whole.fixes() : misled) {
      start(fix, !isSure(fix), nowNanos);
    }
    if (!afresh && roster.nodes().stream().anyMatch(Supervisor::needsStart)) {
      startFromNeighbours(nowNanos);
    }
    raiseConcerns(whole);
  }

  /** Compares a track with a survey's fix, and returns whether the fix should replace it. */
  private boolean isMisled(Fix fix, long nowNanos) {
    Member node = roster.node(fix.node);
    if (node == null) {
      return false;
    }
    node.doubt = fix.status == Status.AMBIGUOUS ? fix : null;
    if (!isSure(fix) || !node.tracked) {
      node.contradictions = 0;
      return isSure(fix);
    }
    bank.describe(node, nowNanos, track);
    double speed = Double.isNaN(track.vx) ? 1 : Math.hypot(track.vx, track.vy);
    double gate = 0.5 + 3.5 * Math.sqrt(variance(fix)) + 0.5 * Math.min(speed, 4);
    if (distance(point(fix), point(track)) < gate) {
      node.ambiguous = false;
      node.contradictions = 0;
      return false;
    }
    return ++node.contradictions >= PERSISTENT || node.ambiguous || needsStart(node);
  }

  /** Starts the nodes that the anchors alone do not settle, from the tracks that are well. */
  private void startFromNeighbours(long nowNanos) {
    var placed = new Site(site.size() + roster.nodes().size(), true);
    for (int i = 0; i < site.size(); i++) {
      placed.put(site.key(i), site.x(i), site.y(i), site.z(i));
    }
    for (Member node : roster.nodes()) {
      if (!needsStart(node)) {
        bank.describe(node, nowNanos, track);
        placed.put(node.key, track.x, track.y, space.hasHeight() ? track.z : 0);
      }
    }
    List<Link> links = links(nowNanos, bank.offsetMetres());
    links.removeIf(link -> placed.indexOf(link.from()) >= 0 && placed.indexOf(link.to()) >= 0);
    boolean inherited =
        links.stream().anyMatch(link -> isDoubted(link.from()) || isDoubted(link.to()));
    for (Fix fix : Survey.solve(placed, space, List.of(), links).fixes()) {
      Member node = roster.node(fix.node);
      if (node != null && (!node.tracked || isSure(fix))) {
        start(fix, inherited || !isSure(fix), nowNanos);
      }
    }
  }

  /** Rivals that lie close together are one position to a filter, which weighs many more ranges. */
  private boolean isSure(Fix fix) {
    return fix.status == Status.OK
        || (fix.status == Status.AMBIGUOUS && variance(fix) < NEAR_RIVAL_VARIANCE);
  }

  private double variance(Fix fix) {
    return fix.covXx + fix.covYy + (space.dimensions() == 3 ? fix.covZz : 0);
  }

  private boolean isDoubted(int key) {
    Member node = roster.node(key);
    return node != null && node.ambiguous && !needsStart(node);
  }

  private List<Link> links(long nowNanos, double offsetMetres) {
    List<Link> links = new ArrayList<>();
    roster.pairs().stream()
        .filter(pair -> pair.isFresh(nowNanos))
        .forEach(pair -> links.add(pair.link(nowNanos, offsetMetres)));
    return links;
  }

  private void start(Fix fix, boolean ambiguous, long nowNanos) {
    Member node = roster.node(fix.node);
    if (node == null || fix.status == Status.LOST) {
      return;
    }
    // Wide, since the survey's errors are shared between nodes and the filter takes them as not.
    double variance =
        0.1 + (ambiguous ? Math.min(1, fix.covXx + fix.covYy) : 3 * (fix.covXx + fix.covYy));
    bank.filters.forEach(filter -> filter.start(node, nowNanos, point(fix), variance));
    if (node.supportedNanos != Member.NEVER) {
      node.resets++;
      restarts++;
    }
    node.tracked = true;
    node.ambiguous = ambiguous;
    node.doubt = fix.status == Status.AMBIGUOUS ? fix : null;
    node.misfit = 0;
    node.fused = 0;
    node.contradictions = 0;
    node.supportedNanos = nowNanos;
    for (Pair pair : roster.pairs()) {
      if (pair.a == node || pair.b == node) {
        pair.outlying = 0;
        roster.releaseBias(pair);
      }
    }
  }

  private void raiseConcerns(SurveyResult survey) {
    List<Integer> misplaced =
        survey.misplaced().stream().map(SurveyResult.Misplaced::anchor).toList();
    blamedRuns = misplaced.equals(blamed) ? blamedRuns + 1 : 1;
    blamed = misplaced;
    if (blamedRuns >= PERSISTENT) {
      survey
          .misplaced()
          .forEach(
              m ->
                  outputs.onConcern(
                      Names.NONE, Concern.ANCHOR_MISPLACED, m.anchor(), Names.NONE, m.metres()));
    }
    List<Member> mirrored = roster.nodes().stream().filter(n -> n.tracked && n.ambiguous).toList();
    mirroredRuns = mirrored.isEmpty() ? 0 : mirroredRuns + 1;
    if (mirroredRuns >= 3 * PERSISTENT) {
      Concern concern = space.dimensions() == 3 ? Concern.MIRROR_HEIGHT : Concern.MIRROR_SIDE;
      mirrored.forEach(node -> outputs.onConcern(node.key, concern, node.key, Names.NONE, 0));
    }
  }

  private double[] point(Fix fix) {
    return Arrays.copyOf(new double[] {fix.x, fix.y, fix.z}, space.dimensions());
  }

  private static double distance(double[] p, double[] q) {
    return Math.hypot(Math.hypot(p[0] - q[0], p[1] - q[1]), p.length == 3 ? p[2] - q[2] : 0);
  }
}
