package dev.fieldfix.radio;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Status;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.Body;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Radios on a simulated air, stepped by a fake clock. */
final class Field {
  static final long MILLI = 1_000_000L;
  static final long SECOND = 1000 * MILLI;

  final ManualClock clock = new ManualClock(1_800_000_000L * SECOND);
  final Air air = new Air(clock, 1);
  final List<Member> members = new ArrayList<>();
  long stepNanos = 10 * MILLI;
  int capacity = 64;
  private long seed;

  static SiteKey key() {
    byte[] secret = new byte[SiteKey.BYTES];
    for (int i = 0; i < secret.length; i++) {
      secret[i] = (byte) i;
    }
    return new SiteKey(secret);
  }

  Member node(String id) {
    return node(id, 0, 0);
  }

  Member node(String id, double x, double y) {
    return new Member(id, x, y);
  }

  Member gateway() {
    return new Member(null, 0, 0);
  }

  void run(double seconds) {
    run(seconds, 1, () -> {});
  }

  /** Runs for a time, doing something at a rate. */
  void run(double seconds, double hertz, Runnable action) {
    long every = Math.max(1, Math.round(SECOND / hertz / stepNanos));
    for (long step = 0; step < Math.round(seconds * SECOND / stepNanos); step++) {
      if (step % every == 0) {
        action.run();
      }
      for (Member member : members) {
        member.radio.poll(clock.nanos(), member);
      }
      clock.advance(stepNanos);
    }
  }

  static List<byte[]> drain(Air.Station tap) {
    List<byte[]> frames = new ArrayList<>();
    byte[] frame = new byte[1400];
    for (int length = tap.receive(frame); length > 0; length = tap.receive(frame)) {
      frames.add(Arrays.copyOf(frame, length));
    }
    return frames;
  }

  /** A radio, and all that it has heard. */
  final class Member implements Inputs, Reports {
    final Names names = new Names(capacity + 16);
    final Site site = new Site(4, true);
    final List<Fix> fixes = new ArrayList<>();
    final List<Range> ranges = new ArrayList<>();
    final List<Level> levels = new ArrayList<>();
    final List<Health> healths = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    final List<List<Number>> anchors = new ArrayList<>();
    final Air.Station station;
    final int key;
    final SiteRadio radio;
    private int published;

    private Member(String id, double x, double y) {
      station = air.join(Body.at(x, y, 0));
      key = id == null ? 0 : names.intern(id);
      RadioBuilder plan =
          SiteRadio.builder(station, key(), names, ++seed).peers(capacity).site(site);
      radio = id == null ? plan.gateway(this) : plan.log(warnings::add).node(key);
      members.add(this);
    }

    void stop() {
      members.remove(this);
      radio.close();
    }

    /** Publishes a range whose length counts up from 1. */
    void range() {
      radio.onRange(new Range().set(clock.nanos(), key, names.intern("A1"), ++published));
    }

    /** Publishes a fix whose x counts up from 1. */
    void fix() {
      Fix fix = new Fix().setLost(clock.nanos(), key);
      fix.status = Status.OK;
      fix.x = fix.y = ++published;
      radio.onFix(fix);
    }

    List<Fix> fixesOf(Member node) {
      return fixes.stream().filter(fix -> fix.node == node.key).toList();
    }

    @Override
    public void onFix(Fix fix) {
      fixes.add(new Fix().setTo(fix));
    }

    @Override
    public void onRange(Range range) {
      ranges.add(new Range().setTo(range));
    }

    @Override
    public void onLevel(Level level) {
      levels.add(new Level().setTo(level));
    }

    @Override
    public void onBelief(dev.fieldfix.model.Belief belief) {}

    @Override
    public void onHealth(Health health) {
      healths.add(new Health().clear(health.timeNanos, health.node).add(health));
    }

    @Override
    public void onAnchor(int anchor, double x, double y, double z) {
      anchors.add(List.of(anchor, x, y, z));
    }

    @Override
    public void onConcern(int node, Concern concern, int subject, int other, double amount) {
      warnings.add(concern.describe(names, subject, other, amount));
    }
  }
}
