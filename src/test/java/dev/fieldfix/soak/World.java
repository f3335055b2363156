package dev.fieldfix.soak;

import dev.fieldfix.driver.uwb.dw1000.Dw1000;
import dev.fieldfix.driver.uwb.dw1000.Dw1000Settings;
import dev.fieldfix.driver.uwb.dw1000.Station;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.radio.RadioBuilder;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.radio.SiteRadio;
import dev.fieldfix.sim.Air;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.adc.Emitter;
import dev.fieldfix.sim.dw1000.Dw1000Air;
import dev.fieldfix.sim.dw1000.Dw1000Emulator;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** A yard of 30 by 24 m with a mast in each corner, a vehicle, and the air between the chips. */
final class World {
  static final long SECOND = 1_000_000_000L;
  static final double HEIGHT = 1;
  static final Space SPACE = Space.VOLUME.withHeights(HEIGHT, HEIGHT);
  static final List<String> MAST_IDS = List.of("A001", "A002", "A003", "A004");
  static final List<Body> MASTS =
      List.of(Body.at(0, 0, 2.5), Body.at(30, 0, 2.5), Body.at(30, 24, 2.5), Body.at(0, 24, 2.5));
  static final double NOISE_DECIBELS = -60;
  static final String CHANNEL = "seismic";

  /** When Unix seconds outgrow 31 bits, in 2038. */
  static final long ROLLOVER_NANOS = (1L << 31) * SECOND;

  /** How many frames a radio or a DW1000 sends before its counter wraps. */
  private static final int FRAMES_TO_WRAP = 500;

  private static final int[] MAST_KEYS = MAST_IDS.stream().mapToInt(Names::keyOf).toArray();

  final ManualClock clock;
  final Air radio;
  final Dw1000Air uwb;
  final Body tag;
  final Body vehicle;
  final Emitter engine;
  private final SplittableRandom random = new SplittableRandom(24);
  private final long startNanos;
  private final SiteKey key = new SiteKey(new byte[SiteKey.BYTES]);

  /** The tag's DW1000 reaches only the masts from this index on. */
  int hiddenMasts;

  boolean engineRuns = true;
  boolean moduleOut;

  /** Starts so that the rollover comes half-way through a run of this length. */
  World(long seconds) {
    startNanos = ROLLOVER_NANOS - seconds / 2 * SECOND;
    clock = new ManualClock(startNanos);
    tag = new Loop(startNanos, 15, 12, 9, 7, 60, 40);
    vehicle = new Loop(startNanos, 15, 12, 10, 7, 120, 120);
    engine = Emitter.of(vehicle, -8, 2).withPitch(7);
    radio = new Air(clock, 1).link(512, 0, 1).loss(0.05).delay(1_000_000, 12_000_000);
    uwb = new Dw1000Air(clock, 2).noise(0.1).paths(this::extraMetres);
  }

  static boolean isMast(int key) {
    for (int mast : MAST_KEYS) {
      if (mast == key) {
        return true;
      }
    }
    return false;
  }

  double gaussian() {
    return random.nextGaussian();
  }

  Body rover() {
    return new Loop(startNanos, 15, 12, 12, 9, 120, 240);
  }

  Site survey(Names names, int capacity) {
    Site site = new Site(capacity, true);
    for (int i = 0; i < MASTS.size(); i++) {
      Body mast = MASTS.get(i);
      site.put(names.intern(MAST_IDS.get(i)), mast.x(0), mast.y(0), mast.z(0));
    }
    return site;
  }

  RadioBuilder radioOn(RadioLink link, Names names) {
    return SiteRadio.builder(link, key, names, random.nextLong());
  }

  /** Returns a driver that starts so many exchanges a second. */
  Dw1000 dw1000(Dw1000Emulator chip, double rate, int self, Names names, Inputs inputs, Log log) {
    List<Integer> anchors = MAST_IDS.stream().map(Names::keyOf).toList();
    var station = new Station(self, names, anchors, key, random.nextLong());
    return new Dw1000(
        chip, chip.resetPin(), Dw1000Settings.MOBILE.withRate(rate), station, inputs, log);
  }

  /** Winds on the counters, which start at random and would take centuries to wrap. */
  static void windToWrap(SiteRadio radio, Dw1000 chip) {
    long serial = (1L << 55) - FRAMES_TO_WRAP;
    set(radio, serial, "transmitter", "firstSerial");
    set(radio, serial, "transmitter", "serial");
    set(chip, Long.MAX_VALUE - FRAMES_TO_WRAP, "protocol", "out", "nonce");
  }

  static boolean haveWrapped(SiteRadio radio, Dw1000 chip) {
    return (long) get(radio, "transmitter", "serial") > 1L << 55
        && (long) get(chip, "protocol", "out", "nonce") < 0;
  }

  /** Returns what lies at the end of a path of private fields. */
  static Object get(Object owner, String... path) {
    try {
      Object value = owner;
      for (String name : path) {
        value = field(value, name).get(value);
      }
      return value;
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void set(Object root, long value, String... path) {
    Object owner = get(root, Arrays.copyOf(path, path.length - 1));
    try {
      field(owner, path[path.length - 1]).setLong(owner, value);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Field field(Object owner, String name) throws NoSuchFieldException {
    Field field = owner.getClass().getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  private double extraMetres(Body from, Body to, long timeNanos) {
    for (int i = 0; i < hiddenMasts; i++) {
      if ((from == tag && to == MASTS.get(i)) || (to == tag && from == MASTS.get(i))) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return 0;
  }

  /** A closed path with a period in seconds along each axis, so that rounds can be compared. */
  private record Loop(
      long startNanos,
      double centreX,
      double centreY,
      double halfX,
      double halfY,
      long periodX,
      long periodY)
      implements Body {
    @Override
    public double x(long timeNanos) {
      return centreX + halfX * Math.cos(angle(timeNanos, periodX));
    }

    @Override
    public double y(long timeNanos) {
      return centreY + halfY * Math.sin(angle(timeNanos, periodY));
    }

    @Override
    public double z(long timeNanos) {
      return HEIGHT;
    }

    private double angle(long timeNanos, long period) {
      return 2 * Math.PI * ((timeNanos - startNanos) % (period * SECOND)) / (period * SECOND);
    }
  }
}
