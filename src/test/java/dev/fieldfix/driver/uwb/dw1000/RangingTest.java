package dev.fieldfix.driver.uwb.dw1000;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.driver.uwb.dw1000.Tally.Event;
import dev.fieldfix.estimate.calibration.DelayFit;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.sim.Body;
import dev.fieldfix.testing.Allocation;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RangingTest {
  private final Field field = new Field();

  @Test
  void theWorkedVectorGivesTenMetresThoughBothClocksWrap() {
    var stamps = new Stamps();
    stamps.t1 = 0xFFF8004034L;
    stamps.t2 = 0xFFE0001234L;
    stamps.t3 = 0x0006165234L;
    stamps.t4 = 0x001E16C2C7L;
    stamps.t5 = 0x0057380234L;
    stamps.t6 = 0x003F375767L;
    assertThat(stamps.metres()).isCloseTo(10.0009, within(0.00005));
    assertThat(stamps.disagreementPpm()).isCloseTo(20, within(0.01));
  }

  @Test
  void powerFollowsTheWorkedVectorAndUnknownPowerHasNoBias() {
    assertThat(SignalPower.totalDbm(2000, 120)).isCloseTo(-79.14, within(0.005));
    assertThat(SignalPower.firstPathDbm(7000, 6000, 5000, 120)).isCloseTo(-82.91, within(0.005));
    assertThat(SignalPower.biasMetres(SignalPower.totalDbm(0, 120))).isZero();
    assertThat(SignalPower.biasMetres(SignalPower.totalDbm(2000, 0))).isZero();
    assertThat(SignalPower.biasMetres(-90)).isCloseTo(0.0735, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"5, false, 0.5", "5, false, 55", "2, false, 12", "5, true, 110", "2, true, 3"})
  void twoNodesFindEachOtherAndBothLearnTheRange(int channel, boolean longRange, double metres) {
    field.settings = new Dw1000Settings(channel, longRange, 0, 20_000_000, 30, 100);
    var a = field.add("kitchen", 0, 0);
    var b = field.add("hall", metres, 0);
    field.run(2);
    for (var host : List.of(a, b)) {
      assertThat(host.ranges).hasSizeGreaterThan(20);
      assertThat(host.worstError()).isLessThan(0.02);
      assertThat(host.chip.violations()).isZero();
      assertThat(host.warnings).isEmpty();
      assertThat(host.driver.isWorking()).isTrue();
    }
    assertThat(a.ranges.get(0).metres).isEqualTo(b.ranges.get(0).metres);
    assertThat(a.ranges.get(0).rxPowerDbm).isBetween(-105.0, -65.0);
    assertThat(a.ranges.get(0).rxPowerDbm - a.ranges.get(0).firstPathPowerDbm).isBetween(1.0, 3.0);
    assertThat(a.driver.describe()).contains("peers hall");
  }

  @Test
  void rangesStayWithinTwoCentimetresThroughStallsAndAWrapInEachInterval() {
    Set<String> wrapped = new TreeSet<>();
    double worst = 0;
    int count = 0;
    for (int trial = 0; trial < 120; trial++) {
      var pair = new Field();
      pair.stallChance = 0.7;
      double ppm = trial % 2 == 0 ? 20 : -20;
      var a = pair.add("a", Body.at(0, 0, 0), ppm, 0.5 + trial * 0.003);
      var b = pair.add("b", Body.at(1 + trial * 0.4, 0, 0), -ppm, 0.9 - trial * 0.003);
      List<byte[]> frames = pair.record();
      pair.run(1.2);
      frames.forEach(bytes -> noteWraps(bytes, wrapped));
      worst = Math.max(worst, Math.max(a.worstError(), b.worstError()));
      count += a.ranges.size();
      assertThat(a.count(Event.IMPOSSIBLE) + a.count(Event.CLOCKS_DISAGREE)).isZero();
    }
    System.out.printf("stalls and wraps: %d ranges, worst error %.4f m%n", count, worst);
    assertThat(wrapped).containsExactly("Da", "Db", "Ra", "Rb");
    assertThat(count).isGreaterThan(600);
    assertThat(worst).isLessThan(0.02);
  }

  @Test
  void aRangeCarriesTheTimeAtWhichAMovingNodeWasThere() {
    long startNanos = field.clock.nanos();
    Body runner =
        new Body() {
          @Override
          public double x(long timeNanos) {
            return 2 + 5e-9 * (timeNanos - startNanos);
          }

          @Override
          public double y(long timeNanos) {
            return 0;
          }

          @Override
          public double z(long timeNanos) {
            return 0;
          }
        };
    field.stallChance = 0.5;
    var a = field.add("a", 0, 0);
    var b = field.add("b", runner, 20, 1);
    field.run(5);
    assertThat(a.ranges).hasSizeGreaterThan(30);
    assertThat(Math.max(a.worstError(), b.worstError())).isLessThan(0.02);
  }

  @ParameterizedTest
  @CsvSource({"8, 0, 15", "8, 0.05, 10", "16, 0, 2"})
  void nodesShareTheAirWithoutStarvingAPair(int nodes, double stallChance, int leastPerPair) {
    field.stallChance = stallChance;
    for (int i = 0; i < nodes; i++) {
      field.add("n" + i, 6 * (i % 4), 7 * (i / 4));
    }
    field.run(5);
    field.forgetRanges();
    field.run(10);
    var perPair = new IntSummaryStatistics();
    var perNode = new IntSummaryStatistics();
    for (var host : field.hosts) {
      field.hosts.stream()
          .filter(other -> other != host)
          .forEach(other -> perPair.accept(host.rangesTo(other).size()));
      perNode.accept(host.ranges.size());
      assertThat(host.worstError()).isLessThan(0.02);
      assertThat(host.warnings).isEmpty();
    }
    System.out.printf("%d nodes, 10 s: pairs %s, nodes %s%n", nodes, perPair, perNode);
    assertThat(perPair.getMin()).isGreaterThanOrEqualTo(leastPerPair);
    assertThat(perNode.getMin()).isGreaterThan(perNode.getMax() / 2);
    assertThat(field.air.collisions()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"1, 15", "5, 2"})
  void hostsThatPollInStepAndCannotAllHearEachOtherStillShareTheAir(int stepMillis, int least) {
    field.air.paths(
        (from, to, time) -> from.distanceTo(to, time) > 13 ? Double.POSITIVE_INFINITY : 0);
    for (int i = 0; i < 8; i++) {
      field.add("n" + i, 6 * i, 0);
    }
    for (int millis = 0; millis < 10_000; millis += stepMillis) {
      field.clock.advance(stepMillis * 1_000_000L);
      field.hosts.forEach(host -> host.driver.poll(field.clock.nanos()));
    }
    for (int i = 0; i + 2 < 8; i++) {
      assertThat(field.hosts.get(i).rangesTo(field.hosts.get(i + 2))).hasSizeGreaterThan(least);
      assertThat(field.hosts.get(i).worstError()).isLessThan(0.02);
    }
  }

  @Test
  void rangesAmongThreeChipsGiveTheirAntennaDelays() {
    field.air.noise(0.05);
    double[] errors = {0.3, -0.15, 0.08};
    for (int i = 0; i < 3; i++) {
      field.add("n" + i, 9 * i, 11 * (i % 2)).chip.antennaError(errors[i]);
    }
    field.run(10);
    var fit = new DelayFit(field.hosts.get(0).names);
    for (var host : field.hosts) {
      for (var other : field.hosts) {
        double truth = host.body.distanceTo(other.body, 0);
        host.rangesTo(other).forEach(range -> fit.add(range.from, range.to, range.metres - truth));
      }
    }
    assertThat(fit.solve(Log.NONE).stream().mapToDouble(DelayFit.Delay::metres).toArray())
        .containsExactly(errors, within(0.01));
  }

  @Test
  void aListedAnchorIsCalledBeforeItSpeaksAndAbsentOnesCostLittle() {
    field.settings = Dw1000Settings.ANCHOR.withRate(0.01);
    var quiet = field.add("A7", 9, 0);
    field.settings = Dw1000Settings.MOBILE;
    field.anchors = IntStream.range(0, 100).mapToObj(i -> Names.keyOf("A" + i)).toList();
    var tag = field.add("tag", 0, 0);
    field.run(6);
    field.forgetRanges();
    field.run(5);
    assertThat(tag.rangesTo(quiet)).hasSizeGreaterThan(100);
  }

  @Test
  void aBlockedPathShowsInTheFirstPathPower() {
    field.air.paths((from, to, timeNanos) -> 1.5);
    var a = field.add("a", 0, 0);
    field.add("b", 10, 0);
    field.run(1);
    Range range = a.ranges.get(0);
    assertThat(range.metres).isCloseTo(11.5, within(0.02));
    assertThat(range.rxPowerDbm - range.firstPathPowerDbm).isGreaterThan(10);
  }

  @Test
  void rangingAllocatesNothing() {
    field.keepsRanges = false;
    field.stallChance = 0.02;
    for (int i = 0; i < 5; i++) {
      field.add("n" + i, 3 * i, i % 2);
    }
    field.run(2);
    long before = field.hosts.get(0).count(Event.RANGE);
    assertThat(Allocation.bytes(3, () -> field.run(1))).isZero();
    assertThat(field.hosts.get(0).count(Event.RANGE)).isGreaterThan(before + 100);
  }

  @Test
  void aLoneNodeAllocatesNothingWhileItsWatchdogWorks() {
    var lone = field.add("lone", 0, 0);
    field.run(6);
    assertThat(Allocation.bytes(1, () -> field.run(25))).isZero();
    assertThat(lone.count(Event.CHIP_RESTART)).isGreaterThan(2);
    assertThat(lone.warnings).singleElement().asString().contains("no peer answers");
    assertThat(lone.driver.isWorking()).isFalse();
  }

  private static void noteWraps(byte[] bytes, Set<String> wrapped) {
    var frame = new Frame(bytes, Field.KEY);
    frame.open(bytes.length);
    boolean report = frame.kind == Frame.Kind.REPORT;
    if (report || frame.kind == Frame.Kind.RESULT) {
      if (frame.stamp(1) < frame.stamp(0)) {
        wrapped.add(report ? "Db" : "Ra");
      }
      if (frame.stamp(2) < frame.stamp(1)) {
        wrapped.add(report ? "Rb" : "Da");
      }
    }
  }
}
