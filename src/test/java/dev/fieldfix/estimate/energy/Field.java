package dev.fieldfix.estimate.energy;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;

/** Twelve sensors over 120 by 80 m, and the concerns raised about them. */
final class Field implements Outputs {
  static final SourceSettings SETTINGS = SourceSettings.of(Space.PLANE);
  static final int CHANNEL = Names.keyOf("acoustic");

  final Site site = new Site(12, false);
  final Set<String> concerns = new TreeSet<>();
  final Random random = new Random(7);
  final double[] gains = new double[12];
  double power = 90;
  double exponent = 2.3;
  double sigma = 1.5;

  Field() {
    for (int i = 0; i < 12; i++) {
      site.put(
          i + 1,
          40 * (i % 4) + 5 * random.nextGaussian(),
          40 * (i / 4) + 5 * random.nextGaussian(),
          0);
    }
  }

  /** Returns a level from each sensor; sensor i has the key i + 1. */
  List<Level> hear(double seconds, double x, double y) {
    List<Level> levels = new ArrayList<>();
    for (int i = 0; i < site.size(); i++) {
      Level level = new Level();
      level.timeNanos = Math.round(seconds * 1e9);
      level.node = site.key(i);
      level.channel = CHANNEL;
      level.decibels =
          power
              + gains[i]
              - 10 * exponent * Math.log10(Math.hypot(x - site.x(i), y - site.y(i)))
              + sigma * random.nextGaussian();
      levels.add(level);
    }
    return levels;
  }

  /** Returns background noise alone. */
  List<Level> silence(double seconds) {
    List<Level> levels = hear(seconds, 0, 0);
    levels.forEach(level -> level.decibels = 20 + sigma * random.nextGaussian());
    return levels;
  }

  @Override
  public void onConcern(int node, Concern concern, int subject, int other, double amount) {
    concerns.add(concern + " " + subject);
  }
}
