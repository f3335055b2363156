package dev.fieldfix.estimate.cooperative.survey;

import dev.fieldfix.estimate.Median;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Gathers ranges by pair of nodes, and rejects each pair's outliers before averaging it. */
public final class Links {
  /** The most pairs that a survey takes. */
  static final int MAX_LINKS = 100_000;

  /** Fewer readings than this say too little about their own spread. */
  private static final int ENOUGH = 5;

  private static final int MANY = 20;
  private static final double DETOUR_SIGMAS = 0.7;
  private static final double GATE_SIGMAS = 4;
  private static final double RESOLUTION_METRES = 0.01;

  private record Pair(int from, int to) {}

  private static final class Readings {
    double[] metres = new double[2];
    int count;
    double statedVariance;
    int stated;
  }

  private final Map<Pair, Readings> pairs = new LinkedHashMap<>();

  /** Takes a range. One that cannot be a distance is left out. */
  public void add(Range range) {
    if (range.from == range.to || !range.isPlausible()) {
      return;
    }
    Readings readings = pairs.get(new Pair(range.to, range.from));
    if (readings == null) {
      readings = pairs.computeIfAbsent(new Pair(range.from, range.to), unused -> new Readings());
    }
    if (pairs.size() > MAX_LINKS) {
      throw new BadInputException(
          "the ranges join more than " + MAX_LINKS + " pairs of nodes; survey the site in parts");
    }
    if (readings.count == readings.metres.length) {
      readings.metres = Arrays.copyOf(readings.metres, 2 * readings.count);
    }
    readings.metres[readings.count++] = range.metres;
    if (range.sigmaMetres > 0 && Double.isFinite(range.sigmaMetres)) {
      readings.statedVariance += range.sigmaMetres * range.sigmaMetres;
      readings.stated++;
    }
  }

  /** Returns one link a pair, in the order first seen. */
  public List<Link> summarise() {
    double absolute = pooledSpread(false);
    double relative = pooledSpread(true);
    List<Link> links = new ArrayList<>();
    pairs.forEach((pair, readings) -> links.add(summarise(pair, readings, absolute, relative)));
    return lessDetours(links);
  }

  /**
   * Shortens the links whose readings scatter far more than the others'. Such a link switches
   * between paths, and every path but the direct one is long.
   */
  private static List<Link> lessDetours(List<Link> links) {
    List<Link> measured = links.stream().filter(link -> link.readings() >= MANY).toList();
    if (measured.size() < ENOUGH) {
      return links;
    }
    double absolute = lowMedian(measured.stream().mapToDouble(Link::spreadMetres).toArray());
    double relative =
        lowMedian(
            measured.stream()
                .mapToDouble(l -> l.spreadMetres() / Math.max(0.1, l.metres()))
                .toArray());
    List<Link> shortened = new ArrayList<>();
    for (Link link : links) {
      double excess = link.spreadMetres() - 1.5 * Math.max(absolute, relative * link.metres());
      double detour = link.readings() >= MANY ? DETOUR_SIGMAS * Math.max(0, excess) : 0;
      shortened.add(
          new Link(
              link.from(),
              link.to(),
              link.metres() - detour,
              link.readings(),
              link.spreadMetres()));
    }
    return shortened;
  }

  private static Link summarise(Pair pair, Readings readings, double absolute, double relative) {
    double[] all = Arrays.copyOf(readings.metres, readings.count);
    double median = lowMedian(all);
    double scaled = relative * Math.abs(median);
    double scale =
        all.length >= ENOUGH
            ? Median.MAD_TO_SIGMA
                * lowMedian(Arrays.stream(all).map(r -> Math.abs(r - median)).toArray())
            : 0;
    double pooled = all.length >= MANY ? 0 : Math.max(absolute, scaled);
    double gate = GATE_SIGMAS * Math.max(Math.max(scale, pooled), RESOLUTION_METRES);
    double[] kept = Arrays.stream(all).filter(r -> Math.abs(r - median) <= gate).toArray();
    double mean = Arrays.stream(kept).sum() / kept.length;
    double spread = Math.min(absolute, scaled);
    if (kept.length >= ENOUGH) {
      double squares = Arrays.stream(kept).map(r -> (r - mean) * (r - mean)).sum();
      spread = Math.sqrt(squares / (kept.length - 1));
    }
    if (readings.stated > 0) {
      spread = Math.max(spread, Math.sqrt(readings.statedVariance / readings.stated));
    }
    return new Link(pair.from, pair.to, mean, kept.length, spread);
  }

  /** Returns the typical deviation of a reading, in metres or as a share of the distance. */
  private double pooledSpread(boolean relative) {
    DoubleStream.Builder steps = DoubleStream.builder();
    for (Readings readings : pairs.values()) {
      for (int i = 1; i < Math.min(readings.count, ENOUGH); i++) {
        double a = readings.metres[i - 1];
        double b = readings.metres[i];
        steps.add(Math.abs(a - b) / (relative ? Math.max(0.1, (a + b) / 2) : 1));
      }
    }
    double[] all = steps.build().toArray();
    return all.length < 3
        ? (all.length == 0 ? 0 : RESOLUTION_METRES)
        : lowMedian(all) * Median.MAD_TO_SIGMA / Math.sqrt(2);
  }

  /** Of two middle values it takes the lower, since a blocked path reads long. Sorts in place. */
  static double lowMedian(double[] values) {
    Arrays.sort(values);
    return values[(values.length - 1) / 2];
  }
}
