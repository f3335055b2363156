package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.model.Authenticator;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.dw1000.Dw1000Air;
import dev.fieldfix.sim.dw1000.Dw1000Emulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Real drivers on emulated chips, each host polling about once a millisecond. */
final class Field {
  static final Authenticator KEY = key(1);
  private static final long STEP_NANOS = 200_000;

  final ManualClock clock = new ManualClock(1_800_000_000_000_000_000L);
  final Dw1000Air air = new Dw1000Air(clock, 7);
  final List<Host> hosts = new ArrayList<>();
  Dw1000Settings settings = Dw1000Settings.MOBILE;
  List<Integer> anchors = List.of();

  /** The chance that a host stalls after a poll that found work, and the longest stall. */
  double stallChance;

  int stallMillis = 30;
  boolean keepsRanges = true;
  private final Random random = new Random(3);

  final class Host implements Inputs {
    final String id;
    final Body body;
    final Dw1000Emulator chip;
    final List<Range> ranges = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    Authenticator key = KEY;
    Names names;
    Dw1000 driver;
    long wakeNanos;
    long pollMicros = 1000;

    Host(String id, Body body, Dw1000Emulator chip) {
      this.id = id;
      this.body = body;
      this.chip = chip;
      restart();
      hosts.add(this);
    }

    void restart() {
      names = new Names(100);
      var station = new Station(names.intern(id), names, anchors, key, random.nextLong());
      driver = new Dw1000(chip, chip.resetPin(), settings, station, this, warnings::add);
    }

    @Override
    public void onRange(Range range) {
      if (keepsRanges) {
        ranges.add(new Range().setTo(range));
      }
    }

    long count(Tally.Event event) {
      return driver.tally.of(event);
    }

    List<Range> rangesTo(Host other) {
      return ranges.stream().filter(range -> range.to == Names.keyOf(other.id)).toList();
    }

    double worstError() {
      double worst = 0;
      for (Host other : hosts) {
        for (Range range : rangesTo(other)) {
          double truth = body.distanceTo(other.body, range.timeNanos);
          worst = Math.max(worst, Math.abs(range.metres - truth));
        }
      }
      return worst;
    }
  }

  static Authenticator key(long secret) {
    return (message, offset, length) -> {
      long hash = secret;
      for (int i = 0; i < length; i++) {
        hash = Long.rotateLeft((hash ^ message[offset + i]) * 0x9E3779B97F4A7C15L, 29);
      }
      return hash;
    };
  }

  Host add(String id, double x, double y) {
    Body body = Body.at(x, y, 0);
    return new Host(id, body, air.add(body));
  }

  Host add(String id, Body body, double ppm, double wrapInSeconds) {
    return new Host(id, body, air.add(body, ppm, wrapInSeconds));
  }

  /** Returns the list that every frame from now on is added to. */
  List<byte[]> record() {
    List<byte[]> frames = new ArrayList<>();
    air.tap((frame, length) -> frames.add(Arrays.copyOf(frame, length)));
    return frames;
  }

  /** Returns a bare chip that is set up, for sending what no driver would. */
  Transceiver bareRadio(double x, double y) {
    var chip = air.add(Body.at(x, y, 0));
    var bus = new RegisterBus(chip);
    var startUp = new StartUp(bus, chip.resetPin(), settings);
    while (!startUp.isDone()) {
      startUp.poll(clock.nanos());
      run(0.001);
    }
    return new Transceiver(bus, settings, new Tally());
  }

  void forgetRanges() {
    hosts.forEach(host -> host.ranges.clear());
  }

  void run(double seconds) {
    long endNanos = clock.nanos() + Math.round(seconds * 1e9);
    while (clock.nanos() < endNanos) {
      clock.advance(STEP_NANOS);
      for (int i = 0; i < hosts.size(); i++) {
        Host host = hosts.get(i);
        if (clock.nanos() >= host.wakeNanos) {
          boolean worked = host.driver.poll(clock.nanos()) > 0;
          double pause = host.pollMicros * 1e3 * (0.7 + 0.4 * random.nextDouble());
          if (random.nextDouble() < (worked ? stallChance : stallChance / 20)) {
            pause = stallMillis * 1e6 * random.nextDouble();
          }
          host.wakeNanos = clock.nanos() + (long) pause;
        }
      }
    }
  }
}
