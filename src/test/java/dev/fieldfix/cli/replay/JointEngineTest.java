package dev.fieldfix.cli.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.estimate.detection.FilterChoice;
import dev.fieldfix.estimate.motion.MotionModel;
import dev.fieldfix.estimate.range.TrackerSettings;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Status;
import dev.fieldfix.report.Score;
import dev.fieldfix.report.Warnings;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class JointEngineTest {
  private static final int TAG = Names.keyOf(Scenario.TAG);
  private static final int SECOND = Names.keyOf("second");
  private static final int THIRD = Names.keyOf("third");

  private static final List<UnaryOperator<Scenario>> FAULTS =
      List.of(
          s -> s.blockAnchor("A1", 5, 16),
          s -> s.moveAnchor("A2", 0, 2, -2),
          s -> s.swapAnchors("A0", "A5"),
          s -> s.jump(Scenario.TAG, 8, 5, 0),
          s -> s.garbage(0.2).arriveLate(0.005, 0.3));

  private TrackerSettings settings = TrackerSettings.of(Space.PLANE);

  /** One pass of a log through an engine. */
  private final class Pass implements Log {
    final List<String> warnings = new ArrayList<>();
    final List<Fix> fixes = new ArrayList<>();
    final Health counts = new Health();
    final Scenario scenario;
    final Engine engine;

    Pass(Scenario scenario, Site site, List<Range> log, boolean jointly) {
      this.scenario = scenario;
      var told = new Warnings(scenario.names(), this);
      List<Range> head = log.subList(0, 100);
      engine =
          jointly
              ? new JointEngine(site, scenario.names(), settings, told, head)
              : new TagLoops(site, scenario.names(), settings, FilterChoice.DEFAULT, told);
      long now = Long.MIN_VALUE;
      for (Range range : log) {
        now = Math.max(now, range.timeNanos);
        engine.advanceTo(now);
        if (settings.motion().input() == MotionModel.Input.VELOCITY) {
          engine.onMotion(velocityOfThird(now));
        }
        engine.onRange(range);
        if (site.indexOf(range.from) < 0) {
          fixes.add(new Fix());
          engine.locate(range.from, now, fixes.get(fixes.size() - 1));
        }
      }
      engine.finish();
      engine.count(counts);
    }

    private MotionInput velocityOfThird(long now) {
      Body body = scenario.body("third");
      var input = new MotionInput();
      input.timeNanos = now;
      input.node = THIRD;
      input.x = 100 * (body.x(now + 10_000_000) - body.x(now));
      input.y = 100 * (body.y(now + 10_000_000) - body.y(now));
      return input;
    }

    Score score(int node, double fromSeconds) {
      var score = new Score();
      Body body = scenario.body(scenario.names().name(node));
      fixes.stream()
          .filter(f -> f.node == node && f.timeNanos > fromSeconds * 1e9 && f.status == Status.OK)
          .forEach(f -> score.add(f, body.x(f.timeNanos), body.y(f.timeNanos), 0));
      return score;
    }

    @Override
    public void warning(String message) {
      warnings.add(message);
    }

    @Override
    public void info(String message) {}
  }

  private static Scenario threeTags(long seed) {
    return Scenario.walk(seed).walker("second").walker("third").rate(3).lasting(18);
  }

  /** Follows every so many ranges with some from their tag to the others. */
  private static List<Range> withPeers(Scenario scenario, int every, double fromSeconds) {
    var random = new Random(1);
    List<Range> log = new ArrayList<>();
    int seen = 0;
    for (Range range : scenario.ranges()) {
      log.add(range);
      if (seen++ % every == 0 && range.timeNanos >= fromSeconds * 1e9) {
        Body from = scenario.body(scenario.names().name(range.from));
        for (String peer : scenario.tags()) {
          double metres = from.distanceTo(scenario.body(peer), range.timeNanos);
          if (Names.keyOf(peer) != range.from) {
            log.add(
                new Range()
                    .set(
                        range.timeNanos,
                        range.from,
                        Names.keyOf(peer),
                        metres + 0.08 * random.nextGaussian()));
          }
        }
      }
    }
    return log;
  }

  /** Leaves the third tag one anchor. */
  private static List<Range> leaning(List<Range> log) {
    log.removeIf(
        r -> r.from == THIRD && r.to != TAG && r.to != SECOND && r.to != Names.keyOf("A0"));
    return log;
  }

  private static Site without(Site site, String id) {
    var rest = new Site(site.size(), false);
    for (int i = 0; i < site.size(); i++) {
      if (site.key(i) != Names.keyOf(id)) {
        rest.put(site.key(i), site.x(i), site.y(i), 0);
      }
    }
    return rest;
  }

  @Test
  void rangesBetweenTagsCostNothingUnderAnyFieldFault() {
    for (int kind = 0; kind < FAULTS.size(); kind++) {
      Scenario scenario = FAULTS.get(kind).apply(threeTags(kind));
      var alone = new Pass(scenario, scenario.site(), scenario.ranges(), false);
      for (int every : new int[] {20, 1}) {
        var joint = new Pass(scenario, scenario.site(), withPeers(scenario, every, 0), true);
        assertThat(joint.score(TAG, 10).rmseMetres())
            .isLessThan(1.3 * alone.score(TAG, 10).rmseMetres())
            .isLessThan(0.3);
        assertThat(joint.score(TAG, 10).coverage()).isGreaterThan(0.85);
        for (String warning : alone.warnings) {
          assertThat(joint.warnings).anyMatch(w -> w.startsWith(warning.substring(0, 18)));
        }
      }
    }
  }

  @Test
  void anAnchorThatTheTableLacksIsNamedAndDoesNoHarm() {
    Scenario scenario = threeTags(1);
    Site site = without(scenario.site(), "A3");
    var joint = new Pass(scenario, site, scenario.ranges(), true);
    assertThat(joint.warnings).singleElement().asString().startsWith("A3 ranges only with tags");
    assertThat(joint.score(TAG, 2).rmseMetres())
        .isEqualTo(new Pass(scenario, site, scenario.ranges(), false).score(TAG, 2).rmseMetres());
    assertThat(joint.counts.used + joint.counts.rejected()).isEqualTo(scenario.ranges().size());
  }

  @Test
  void aMistypedAnchorIsNamedUnderBothIds() {
    Scenario scenario = threeTags(1).lasting(5);
    Site site = without(scenario.site(), "A3");
    site.put(scenario.names().intern("A33"), 0, 15, 0);
    assertThat(String.join("\n", new Pass(scenario, site, scenario.ranges(), true).warnings))
        .contains("A3 ranges only with tags", "anchor A33 is in no valid range");
  }

  @Test
  void cooperationMayBeginLateInALog() {
    Scenario scenario = threeTags(2);
    List<Range> log = leaning(withPeers(scenario, 2, 10));
    var pass = new Pass(scenario, scenario.site(), log, true);
    assertThat(pass.score(THIRD, 12).rmseMetres()).isLessThan(0.4);
    assertThat(pass.counts.used + pass.counts.rejected()).isEqualTo(log.size());
  }

  @Test
  void aMeasurementThatBothEndsReportCountsOnce() {
    Scenario scenario = threeTags(3).lasting(6);
    List<Range> once = leaning(withPeers(scenario, 2, 0));
    List<Range> twice = new ArrayList<>();
    once.forEach(
        r -> twice.addAll(List.of(r, new Range().set(r.timeNanos, r.to, r.from, r.metres))));
    var single = new Pass(scenario, scenario.site(), once, true);
    var doubled = new Pass(scenario, scenario.site(), twice, true);
    assertThat(doubled.counts.used).isBetween(single.counts.used, single.counts.used + 15);
    assertThat(doubled.engine.summary()).contains("reported by both ends");
  }

  @Test
  void oneNodesMeasuredVelocityHelpsItAndDoesNotPinTheOthers() {
    Scenario scenario = threeTags(4);
    List<Range> log = leaning(withPeers(scenario, 1, 0));
    var plain = new Pass(scenario, scenario.site(), log, true);
    settings = settings.withMotion(MotionModel.named("velocity-sensor"));
    var steered = new Pass(scenario, scenario.site(), log, true);
    assertThat(steered.score(THIRD, 3).rmseMetres()).isLessThan(plain.score(THIRD, 3).rmseMetres());
    assertThat(steered.score(TAG, 3).rmseMetres()).isLessThan(0.15);
  }
}
