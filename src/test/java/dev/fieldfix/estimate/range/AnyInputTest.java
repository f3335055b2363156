package dev.fieldfix.estimate.range;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class AnyInputTest {
  private static final int SELF = -1;
  private static final double[] ODD = {
    Double.NaN,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    0,
    -1,
    -0.3,
    1e-300,
    65.535,
    9_000,
    1e300
  };

  @Property(tries = 400, seed = "1", shrinking = ShrinkingMode.OFF)
  void everyFixIsLostOrFiniteWithAPositiveDefiniteCovariance(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    double size = Math.pow(10, random.nextDouble(-2, 3.5));
    double origin = random.nextBoolean() ? 0 : 5e6;
    Site site = anySite(random, size, origin);
    Space space = anySpace(random, size, origin);
    MotionModel motion =
        MotionModel.named(MotionModel.NAMES.get(random.nextInt(MotionModel.NAMES.size())));
    var tracker =
        new RangeTracker(SELF, site, TrackerSettings.of(space).withMotion(motion), Outputs.NONE);
    double wild = Math.pow(random.nextDouble(), 2);
    double period = Math.pow(10, random.nextDouble(5, 10));
    var input = new MotionInput();
    var fix = new Fix();
    long now = random.nextBoolean() ? -5_000_000_000L : 1_800_000_000_000_000_000L;
    double x = origin;
    for (int i = 0; i < 500; i++) {
      now +=
          (long)
              (random.nextInt(100) == 0
                  ? 1e4 * period * random.nextDouble()
                  : period * random.nextInt(3));
      x = random.nextInt(80) == 0 ? origin + size * random.nextGaussian() : x;
      int anchor = random.nextInt(site.size());
      double metres = Math.hypot(x - site.x(anchor), origin + size / 3 - site.y(anchor));
      Range range =
          new Range()
              .set(
                  now - (random.nextInt(10) == 0 ? random.nextLong(2_000_000_000L) : 0),
                  SELF,
                  site.key(anchor),
                  random.nextDouble() < wild ? anyValue(random, size) : metres);
      range.sigmaMetres = random.nextInt(5) == 0 ? anyValue(random, 1) : Double.NaN;
      tracker.onRange(range);
      input.timeNanos = now;
      input.node = SELF;
      input.acceleration = random.nextBoolean();
      input.x = anyValue(random, 3);
      input.z = anyValue(random, 3);
      tracker.onMotion(input);
      tracker.locate(now, fix);
      assertSound(fix, space);
    }
  }

  private static void assertSound(Fix fix, Space space) {
    boolean sound =
        fix.status == Status.LOST
            ? Double.isNaN(fix.x) && Double.isNaN(fix.y)
            : Double.isFinite(fix.x + fix.y + fix.covXx + fix.covYy)
                && fix.covXx > 0
                && fix.covXx * fix.covYy > fix.covXy * fix.covXy
                && (space.dimensions() == 2
                    || (Double.isFinite(fix.z + fix.covZz) && fix.covZz > 0));
    if (!sound) {
      assertThat(sound)
          .as(
              "%s at %s, %s with %s, %s, %s, %s",
              fix.status, fix.x, fix.y, fix.covXx, fix.covXy, fix.covYy, fix.covZz)
          .isTrue();
    }
  }

  private static double anyValue(SplittableRandom random, double size) {
    return random.nextInt(3) == 0 ? ODD[random.nextInt(ODD.length)] : size * random.nextDouble(3);
  }

  /** Anchors may coincide, or lie on a line or a plane. */
  private static Site anySite(SplittableRandom random, double size, double origin) {
    Site site = new Site(1 + random.nextInt(random.nextInt(8) == 0 ? 24 : 7), true);
    int spread = random.nextInt(8);
    while (site.size() < site.capacity()) {
      site.put(
          site.size() + 1,
          origin + (spread > 0 ? size * random.nextDouble() : 0),
          origin + (spread > 1 ? size * random.nextDouble() : 0),
          spread > 3 ? size * random.nextDouble() / 5 : 0);
    }
    return site;
  }

  private static Space anySpace(SplittableRandom random, double size, double origin) {
    Space[] spaces = {
      Space.PLANE, Space.VOLUME, Space.PLANE.withHeights(1, 1), Space.PLANE.withHeights(0, 2)
    };
    Space space = spaces[random.nextInt(spaces.length)];
    return random.nextInt(3) == 0
        ? space.withArea(origin, origin, origin + size, origin + size)
        : space;
  }
}
