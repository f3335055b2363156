package dev.fieldfix.estimate.cooperative.survey;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;

/** A simulated standing network. Node i has the key i + 1, and the anchors come first. */
public class Field {
  public final List<double[]> points = new ArrayList<>();
  public final Random random;
  public Space space = Space.PLANE;
  public int anchors;
  public double reach = 25;
  public double sigma = 0.1;
  public double growth;
  public double offset;
  public double bias;
  public double delay;
  public double blocked;
  public double wild;
  public int repeats = 1;

  /** Horizontal RMSE and coverage of the nodes that say ok, and how many say what. */
  public record Score(
      double rmse, double cover, double width, int ok, int ambiguous, int lost, double worst) {}

  public Field(long seed) {
    random = new Random(seed * 7919 + 13);
  }

  public Field anchor(double x, double y, double z) {
    points.add(anchors++, new double[] {x, y, z});
    return this;
  }

  public Field node(double x, double y, double z) {
    points.add(new double[] {x, y, z});
    return this;
  }

  public Field corners(double side) {
    return anchor(0, 0, 0).anchor(side, 0, 0).anchor(side, side, 0).anchor(0, side, 0);
  }

  /** Puts a node near each allowed crossing of a grid 10 m apart. */
  public Field grid(int columns, int rows, BiPredicate<Integer, Integer> allowed) {
    for (int i = 0; i < columns * rows; i++) {
      if (allowed.test(i % columns, i / columns)) {
        node(
            10 * (i % columns) + 1 + 8 * random.nextDouble(),
            10 * (i / columns) + 1 + 8 * random.nextDouble(),
            0);
      }
    }
    return this;
  }

  public Field scatter(int count, double side, double low, double high) {
    for (int i = 0; i < count; i++) {
      node(
          side * random.nextDouble(),
          side * random.nextDouble(),
          low + (high - low) * random.nextDouble());
    }
    return this;
  }

  public Site site() {
    var site = new Site(anchors + 1, space.hasHeight());
    for (int i = 0; i < anchors; i++) {
      site.put(i + 1, points.get(i)[0], points.get(i)[1], points.get(i)[2]);
    }
    return site;
  }

  public List<Link> links() {
    var links = new Links();
    double[] delays = new double[points.size()];
    for (int i = 0; delay > 0 && i < delays.length; i++) {
      delays[i] = delay * random.nextGaussian();
    }
    for (int i = 0; i < points.size(); i++) {
      for (int j = 0; j < i; j++) {
        double d = Points.distance(points.get(i), points.get(j));
        if (d <= reach) {
          double shared = offset + delays[i] + delays[j] + bias * random.nextGaussian();
          shared += random.nextDouble() < blocked ? 0.3 - 1.5 * Math.log(random.nextDouble()) : 0;
          for (int n = 0; n < repeats; n++) {
            double read = d + shared + Math.hypot(sigma, growth * d) * random.nextGaussian();
            read = random.nextDouble() < wild ? 3 * reach * random.nextDouble() : read;
            links.add(new Range().set(0, j + 1, i + 1, read));
          }
        }
      }
    }
    return links.summarise();
  }

  public List<Integer> named() {
    List<Integer> keys = new ArrayList<>();
    for (int i = anchors; i < points.size(); i++) {
      keys.add(Names.NONE + i + 1);
    }
    return keys;
  }

  public SurveyResult survey() {
    return Survey.solve(site(), space, named(), links());
  }

  public Score score(List<Fix> fixes) {
    double squares = 0;
    double claimed = 0;
    double worst = 0;
    int inside = 0;
    int[] counts = new int[Status.values().length];
    for (Fix fix : fixes) {
      counts[fix.status.ordinal()]++;
      if (fix.status == Status.OK) {
        double ex = fix.x - points.get(fix.node - 1)[0];
        double ey = fix.y - points.get(fix.node - 1)[1];
        double area = fix.covXx * fix.covYy - fix.covXy * fix.covXy;
        inside +=
            (fix.covYy * ex * ex - 2 * fix.covXy * ex * ey + fix.covXx * ey * ey) / area <= 5.991
                ? 1
                : 0;
        squares += ex * ex + ey * ey;
        claimed += fix.covXx + fix.covYy;
        worst = Math.max(worst, Math.hypot(ex, ey));
      }
    }
    int ok = counts[Status.OK.ordinal()];
    return new Score(
        Math.sqrt(squares / ok),
        (double) inside / ok,
        Math.sqrt(claimed / squares),
        ok,
        counts[Status.AMBIGUOUS.ordinal()],
        counts[Status.LOST.ordinal()],
        worst);
  }
}
