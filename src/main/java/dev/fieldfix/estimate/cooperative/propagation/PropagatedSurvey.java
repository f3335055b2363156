package dev.fieldfix.estimate.cooperative.propagation;

import dev.fieldfix.estimate.cooperative.Window;
import dev.fieldfix.estimate.cooperative.survey.SurveyResult;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Surveys a real network with one of the paper's estimators.
 *
 * <p>They take the noise as known and every link as sound, so a joint survey first supplies the
 * offset, each link's deviation, the outliers and the statuses. Its positions are not a start: each
 * prior is the planned position, or else the box that the shortest paths to the anchors allow.
 */
public final class PropagatedSurvey {
  /** The most nodes, anchors included, that these estimators take. */
  static final int MAX_NODES = 250;

  /** Pairs of particles in one run, beyond which it would take many minutes. */
  private static final double MOST_WORK = 3e10;

  /** Messages cost the square of a node's links, so it keeps this many, beside those to anchors. */
  private static final int NEAREST = 7;

  private static final double PATH_SIGMAS = 2.5;
  private static final long SEED = 1;

  /** The window's deviation, as a share of the median link's. */
  private static final double WINDOW_SHARE = 0.7;

  /** The first round's blur, as a share of the priors' mean half-width. */
  private static final double BLUR_SHARE = 0.25;

  /**
   * What the user chose.
   *
   * @param planned where nodes were meant to stand; it may be empty
   * @param withinMetres the half-width of the raised-cosine prior about a planned position
   */
  public record Choice(
      Method method, Window window, int particles, int rounds, Site planned, double withinMetres) {}

  /** The survey with the estimator's positions, and the rounds that it took. */
  public record Outcome(SurveyResult survey, int rounds) {}

  private final Site site;
  private final Space space;
  private final int dims;
  private final List<Integer> keys = new ArrayList<>();
  private final Map<Integer, Integer> numbers = new HashMap<>();
  private final List<Network.Link> links = new ArrayList<>();

  private PropagatedSurvey(SurveyResult joint, Site site, Space space) {
    this.site = site;
    this.space = space;
    dims = space.dimensions();
    for (SurveyResult.Fitted fitted : joint.links()) {
      int from = fitted.link().from();
      int to = fitted.link().to();
      if (!fitted.isOutlier()
          && joint.misplaced().stream().noneMatch(m -> m.anchor() == from || m.anchor() == to)) {
        double slant = Math.max(0.01, fitted.link().metres() - joint.offsetMetres());
        double rise = planeHeight(from) - planeHeight(to);
        double flat = Math.sqrt(Math.max(0, slant * slant - rise * rise));
        double stretch = slant / Math.sqrt(flat * flat + Math.abs(rise) * fitted.sigmaMetres());
        links.add(new Network.Link(number(from), number(to), flat, fitted.sigmaMetres() * stretch));
      }
    }
  }

  /** Refuses a network that is too large. */
  public static void requireRoom(int nodes) {
    if (nodes > MAX_NODES) {
      throw new BadInputException(
          "the ranges name "
              + nodes
              + " nodes, and this method takes "
              + MAX_NODES
              + "; leave out --method");
    }
  }

  /** Solves a network with anchors. */
  public static Outcome solve(SurveyResult joint, Site site, Space space, Choice choice) {
    var survey = new PropagatedSurvey(joint, site, space);
    if (survey.links.isEmpty()) {
      return new Outcome(joint, 0);
    }
    List<Prior> priors = survey.priors(choice);
    List<Network.Link> used = choice.method == Method.MAP ? survey.links : survey.thinned();
    double work =
        4.0
            * used.size()
            * used.size()
            / priors.size()
            * choice.particles
            * choice.particles
            * choice.rounds;
    if (choice.method != Method.MAP && work > MOST_WORK) {
      throw new BadInputException(
          "so many particles and rounds would take too long on this network; give fewer");
    }
    double sigma =
        used.stream().mapToDouble(Network.Link::sigma).sorted().toArray()[used.size() / 2];
    double widest =
        priors.stream()
            .filter(p -> !p.isPoint())
            .mapToDouble(p -> Math.max(p.halfWidth(0), p.halfWidth(1)))
            .average()
            .orElse(1);
    var settings =
        new Settings(
            choice.particles,
            choice.window,
            WINDOW_SHARE * sigma,
            choice.rounds,
            sigma / 2,
            widest * BLUR_SHARE);
    Estimates found =
        choice.method.solve(
            new Network(priors, used, Double.POSITIVE_INFINITY),
            settings,
            new SplittableRandom(SEED));
    return new Outcome(
        joint.withFixes(joint.fixes().stream().map(fix -> survey.moved(fix, found)).toList()),
        found.rounds());
  }

  /** The mean squared error about another point is the covariance plus the shift squared. */
  private Fix moved(Fix joint, Estimates found) {
    Integer node = numbers.get(joint.node);
    if (node == null || joint.status == Status.LOST) {
      return new Fix().setLost(0, joint.node);
    }
    double[] point = found.points().get(node);
    Fix fix = new Fix().setTo(joint);
    fix.x = point[0];
    fix.y = point[1];
    fix.z = dims == 3 ? point[2] : joint.z;
    fix.covXx += (fix.x - joint.x) * (fix.x - joint.x);
    fix.covXy += (fix.x - joint.x) * (fix.y - joint.y);
    fix.covYy += (fix.y - joint.y) * (fix.y - joint.y);
    fix.covZz += (fix.z - joint.z) * (fix.z - joint.z);
    return fix;
  }

  private int number(int key) {
    if (numbers.putIfAbsent(key, keys.size()) == null) {
      keys.add(key);
    }
    return numbers.getOrDefault(key, -1);
  }

  private boolean isAnchor(int node) {
    return site.indexOf(keys.get(node)) >= 0;
  }

  private double planeHeight(int key) {
    if (dims == 3 || !space.hasHeight()) {
      return 0;
    }
    return site.indexOf(key) >= 0 ? site.z(site.indexOf(key)) : space.zMin();
  }

  private double[] position(Site in, int key) {
    int i = in.indexOf(key);
    return Arrays.copyOf(new double[] {in.x(i), in.y(i), in.z(i)}, dims);
  }

  private List<Prior> priors(Choice choice) {
    double[][] low = new double[keys.size()][];
    double[][] high = new double[keys.size()][];
    for (int node = 0; node < keys.size(); node++) {
      low[node] = isAnchor(node) ? position(site, keys.get(node)) : new double[dims];
      high[node] = low[node].clone();
      if (!isAnchor(node)) {
        Arrays.fill(low[node], Double.NEGATIVE_INFINITY);
        Arrays.fill(high[node], Double.POSITIVE_INFINITY);
      }
    }
    for (int pass = 0; pass < keys.size(); pass++) {
      for (Network.Link link : links) {
        narrow(link.a(), link.b(), link, low, high);
        narrow(link.b(), link.a(), link, low, high);
      }
    }
    return IntStream.range(0, keys.size())
        .mapToObj(node -> prior(node, choice, low[node], high[node]))
        .toList();
  }

  private void narrow(int node, int by, Network.Link link, double[][] low, double[][] high) {
    double longest = link.fromA() + PATH_SIGMAS * link.sigma();
    for (int k = 0; k < dims && !isAnchor(node); k++) {
      low[node][k] = Math.max(low[node][k], low[by][k] - longest);
      high[node][k] = Math.min(high[node][k], high[by][k] + longest);
    }
  }

  private Prior prior(int node, Choice choice, double[] low, double[] high) {
    if (isAnchor(node)) {
      return Prior.point(low);
    }
    if (choice.planned.indexOf(keys.get(node)) >= 0) {
      return Prior.raisedCosine(choice.withinMetres, position(choice.planned, keys.get(node)));
    }
    double[] least = {space.xMin(), space.yMin(), space.zMin()};
    double[] most = {space.xMax(), space.yMax(), space.zMax()};
    for (int k = 0; k < dims; k++) {
      boolean reached = Double.isFinite(low[k]);
      double from = Math.max(least[k], reached ? low[k] : position(site, site.key(0))[k] - 1);
      double to = Math.min(most[k], reached ? high[k] : from + 2);
      low[k] = Math.min(from, to) - 0.01;
      high[k] = Math.max(from, to) + 0.01;
    }
    return Prior.uniform(low, high);
  }

  /** Returns the links that are among the best few of either end. */
  private List<Network.Link> thinned() {
    int[] seen = new int[keys.size()];
    List<Network.Link> kept = new ArrayList<>();
    for (Network.Link link :
        links.stream().sorted(Comparator.comparingDouble(Network.Link::fromA)).toList()) {
      boolean wanted = Math.min(seen[link.a()]++, seen[link.b()]++) < NEAREST;
      if (wanted || isAnchor(link.a()) || isAnchor(link.b())) {
        kept.add(link);
      }
    }
    return kept;
  }
}
