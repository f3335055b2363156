package dev.fieldfix.sim;

import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Tags that range to anchors in turn, with the faults of a real site. The same seed gives the same
 * ranges. Times are seconds from 0, as in {@code Scenario.walk(1).blockAnchor("A2", 20, 40)}.
 */
public final class Scenario {
  /** The id of the first tag. */
  public static final String TAG = "tag";

  private static final double[][] HALL = {
    {0, 0, 2.8}, {20, 0, 0.4}, {20, 15, 2.8}, {0, 15, 0.4}, {10, -0.5, 2.9}, {10, 15.5, 1.6}
  };
  private static final double TAG_HEIGHT = 1.2;
  private static final double[] MARKERS = {
    Double.NaN, 0, -1, 65.535, 655.35, 4_294_967.295, -160_000
  };

  /** A range on its way, which a fault may change, delay or lose. */
  private static final class Sample {
    final Range range = new Range();
    long arrivalNanos;
    boolean lost;
  }

  private interface Fault {
    void apply(Sample sample, Random random);
  }

  private final long seed;
  private final Names names = new Names(2 * Site.MAX_ANCHORS);
  private final Map<Integer, Body> surveyed = new LinkedHashMap<>();
  private final Map<Integer, Body> anchors = new LinkedHashMap<>();
  private final Map<Integer, Body> tags = new LinkedHashMap<>();
  private final List<Fault> faults = new ArrayList<>();
  private final boolean hasHeights;
  private double seconds = 60;
  private double roundsPerSecond = 10;
  private double noiseScale = 1;

  /** Starts an empty site. Without heights, give every body a z of 0. */
  public Scenario(long seed, boolean hasHeights) {
    this.seed = seed;
    this.hasHeights = hasHeights;
  }

  /** Returns a minute's walk in 2D, in a hall of 20 by 15 m with the anchors A0 to A5. */
  public static Scenario walk(long seed) {
    return new Scenario(seed, false).hall().walker(TAG);
  }

  /** Returns the same in 3D: the anchors are at several heights, and the tag is at 1.2 m. */
  public static Scenario walkIn3d(long seed) {
    return new Scenario(seed, true).hall().walker(TAG);
  }

  public Scenario anchor(String id, double x, double y, double z) {
    surveyed.put(names.intern(id), Body.at(x, y, z));
    anchors.put(names.intern(id), Body.at(x, y, z));
    return this;
  }

  /** Adds a tag, or replaces its path. */
  public Scenario tag(String id, Body body) {
    tags.put(names.intern(id), body);
    return this;
  }

  /** Adds a tag that walks about the hall. */
  public Scenario walker(String id) {
    return tag(
        id, new Wander(31 * seed + Names.keyOf(id), 2, 2, 18, 13, hasHeights ? TAG_HEIGHT : 0, 1));
  }

  public Scenario lasting(double duration) {
    seconds = duration;
    return this;
  }

  /** Sets how often a tag ranges to each anchor; 10 times a second by default. */
  public Scenario rate(double hertz) {
    roundsPerSecond = hertz;
    return this;
  }

  /** Multiplies the {@link RangeNoise}, which is about 8 cm. */
  public Scenario noise(double factor) {
    noiseScale = factor;
    return this;
  }

  /** Makes an anchor read 1 to 2 m long for a while. */
  public Scenario blockAnchor(String id, double from, double to) {
    int key = keyIn(anchors, id);
    return fault(
        from, to, (s, random) -> s.range.metres += s.range.to == key ? 1 + random.nextDouble() : 0);
  }

  public Scenario silenceAnchor(String id, double from, double to) {
    int key = keyIn(anchors, id);
    return fault(from, to, (s, random) -> s.lost |= s.range.to == key);
  }

  /** From a time on, puts an anchor somewhere other than {@link #site} says. */
  public Scenario moveAnchor(String id, double from, double dx, double dy) {
    anchors.computeIfPresent(
        keyIn(anchors, id), (key, body) -> new Shifted(body, nanos(from), dx, dy));
    return this;
  }

  /** Mounts each of two anchors in the other's place. */
  public Scenario swapAnchors(String first, String second) {
    Body body = body(first);
    anchors.put(keyIn(anchors, first), body(second));
    anchors.put(keyIn(anchors, second), body);
    return this;
  }

  /** Loses every range for a while. */
  public Scenario outage(double from, double to) {
    return fault(from, to, (s, random) -> s.lost = true);
  }

  /** Reports only failures until a time, as when the anchors are switched on after the tag. */
  public Scenario lateStart(double until) {
    return fault(0, until, (s, random) -> s.range.metres = Double.NaN);
  }

  /** Carries a tag elsewhere in an instant. */
  public Scenario jump(String id, double at, double dx, double dy) {
    tags.computeIfPresent(keyIn(tags, id), (key, body) -> new Shifted(body, nanos(at), dx, dy));
    return this;
  }

  /** Delays a share of the ranges, each by up to {@code most} seconds. */
  public Scenario arriveLate(double share, double most) {
    faults.add(
        (s, random) ->
            s.arrivalNanos += random.nextDouble() < share ? nanos(most * random.nextDouble()) : 0);
    return this;
  }

  /** Replaces a share of the ranges with failure markers and wild values. */
  public Scenario garbage(double share) {
    faults.add(
        (s, random) -> {
          if (random.nextDouble() < share) {
            int kind = random.nextInt(MARKERS.length + 1);
            s.range.metres = kind < MARKERS.length ? MARKERS[kind] : 100 * random.nextDouble();
          }
        });
    return this;
  }

  public Names names() {
    return names;
  }

  /** Returns the anchors as their file gives them, without any fault. */
  public Site site() {
    Site site = new Site(Site.MAX_ANCHORS, hasHeights);
    surveyed.forEach((key, body) -> site.put(key, body.x(0), body.y(0), body.z(0)));
    return site;
  }

  /** Returns the tags' ids. */
  public List<String> tags() {
    return tags.keySet().stream().map(names::name).toList();
  }

  /** Returns where a tag or an anchor truly is. */
  public Body body(String id) {
    Body body = tags.getOrDefault(Names.keyOf(id), anchors.get(Names.keyOf(id)));
    if (body == null) {
      throw new IllegalArgumentException("the scenario has no " + id);
    }
    return body;
  }

  public long durationNanos() {
    return nanos(seconds);
  }

  /** Returns all ranges, in order of arrival. */
  public List<Range> ranges() {
    List<Range> ranges = new ArrayList<>();
    play(
        new Inputs() {
          @Override
          public void onRange(Range range) {
            ranges.add(range);
          }
        });
    return ranges;
  }

  /** Hands over all ranges in order of arrival, in constant memory. Each is a new object. */
  public void play(Inputs into) {
    SplittableRandom seeds = new SplittableRandom(seed);
    Random random = new Random(seeds.nextLong());
    record Link(int tag, Body from, int anchor, Body to, RangeNoise noise) {}
    List<Link> links = new ArrayList<>();
    anchors.forEach(
        (anchor, to) ->
            tags.forEach(
                (tag, from) ->
                    links.add(new Link(tag, from, anchor, to, new RangeNoise(seeds.nextLong())))));
    Queue<Sample> underWay = new PriorityQueue<>(Comparator.comparingLong(s -> s.arrivalNanos));
    long count = Math.round(seconds * roundsPerSecond * links.size());
    for (long i = 0; i < count; i++) {
      Link link = links.get((int) (i % links.size()));
      long timeNanos = 1_000 * Math.round(1e6 * i / (roundsPerSecond * links.size()));
      double metres =
          link.from().distanceTo(link.to(), timeNanos) + noiseScale * link.noise().next(timeNanos);
      Sample sample = new Sample();
      sample.range.set(timeNanos, link.tag(), link.anchor(), metres);
      sample.arrivalNanos = timeNanos;
      faults.forEach(fault -> fault.apply(sample, random));
      if (!sample.lost) {
        underWay.add(sample);
      }
      while (!underWay.isEmpty()
          && (underWay.element().arrivalNanos <= timeNanos || i == count - 1)) {
        into.onRange(underWay.remove().range);
      }
    }
  }

  private Scenario hall() {
    for (int i = 0; i < HALL.length; i++) {
      anchor("A" + i, HALL[i][0], HALL[i][1], hasHeights ? HALL[i][2] : 0);
    }
    return this;
  }

  private Scenario fault(double from, double to, Fault fault) {
    faults.add(
        (s, random) -> {
          if (s.range.timeNanos >= nanos(from) && s.range.timeNanos < nanos(to)) {
            fault.apply(s, random);
          }
        });
    return this;
  }

  private static int keyIn(Map<Integer, Body> bodies, String id) {
    if (!bodies.containsKey(Names.keyOf(id))) {
      throw new IllegalArgumentException("the scenario has no " + id + " of that kind");
    }
    return Names.keyOf(id);
  }

  private static long nanos(double time) {
    return Math.round(time * 1e9);
  }
}
