package dev.fieldfix.sim.dw1000;

import dev.fieldfix.model.Clock;
import dev.fieldfix.sim.Body;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * The air that emulated chips share. It catches up with its clock whenever a host touches a chip,
 * so it needs no stepping and costs nothing in between.
 *
 * <p>Times inside are nanoseconds since it was made, as doubles: good to a tick for the first day.
 */
public final class Dw1000Air {
  private static final double METRES_PER_NANO = 0.299792458;

  /** A frame survives an overlapping one that is at least this much weaker. */
  private static final double CAPTURE_DB = 10;

  /** What the direct path loses against the reflections when it is blocked. */
  private static final double BLOCKED_DB = 12;

  private final Clock clock;
  private final long originNanos;
  private final Random random;
  private final List<Modem> modems = new ArrayList<>();
  private double noiseMetres;
  private Paths paths = (from, to, timeNanos) -> 0;
  private Tap tap = (frame, length) -> {};
  private int inFlight;
  private long collisions;

  /** What lies between two antennas. */
  @FunctionalInterface
  public interface Paths {
    /** Returns how much longer than the straight line the path is: 0 if clear, infinite if none. */
    double extraMetres(Body from, Body to, long timeNanos);
  }

  /** Sees every frame that was sent in full, without its check sequence. */
  @FunctionalInterface
  public interface Tap {
    void onFrame(byte[] frame, int length);
  }

  public Dw1000Air(Clock clock, long seed) {
    this.clock = clock;
    originNanos = clock.nanos();
    random = new Random(seed);
  }

  /** Adds a chip whose crystal is off by up to 20 ppm and whose counter soon wraps. */
  public Dw1000Emulator add(Body body) {
    return add(body, 40 * random.nextDouble() - 20, 0.5 + 2 * random.nextDouble());
  }

  /** Adds a chip with a given crystal error, whose 40-bit counter wraps so long from now. */
  public Dw1000Emulator add(Body body, double ppm, double wrapInSeconds) {
    Modem modem = new Modem(this, body, new Crystal(ppm, catchUp() + wrapInSeconds * 1e9));
    modems.add(modem);
    return new Dw1000Emulator(this, modem);
  }

  /** Sets the standard deviation of each arrival, as a distance. It starts at 0. */
  public Dw1000Air noise(double metres) {
    noiseMetres = metres;
    return this;
  }

  public Dw1000Air paths(Paths between) {
    paths = between;
    return this;
  }

  public Dw1000Air tap(Tap listener) {
    tap = listener;
    return this;
  }

  /** Returns how many receptions an overlapping frame has spoilt. */
  public long collisions() {
    return collisions;
  }

  /** Ends the frames that are over, in order, and returns the time. */
  double catchUp() {
    double now = (double) (clock.nanos() - originNanos);
    while (inFlight > 0) {
      Modem first = null;
      for (int i = 0; i < modems.size(); i++) {
        Burst burst = modems.get(i).burst;
        if (burst.flying && burst.end <= now && (first == null || burst.end < first.burst.end)) {
          first = modems.get(i);
        }
      }
      if (first == null) {
        break;
      }
      land(first.burst);
      deliver(first);
      first.sent();
    }
    return now;
  }

  void launch(Burst burst) {
    burst.flying = true;
    inFlight++;
  }

  void land(Burst burst) {
    inFlight -= burst.flying ? 1 : 0;
    burst.flying = false;
  }

  /** Returns whether a receiver has locked on to a frame that is still arriving. */
  boolean isArriving(Modem receiver, double now) {
    for (int i = 0; inFlight > 0 && i < modems.size(); i++) {
      Modem sender = modems.get(i);
      if (sender.burst.flying && now > sender.burst.detectable() && reaches(sender, receiver)) {
        return true;
      }
    }
    return false;
  }

  private void deliver(Modem sender) {
    Burst burst = sender.burst;
    tap.onFrame(burst.frame, burst.length - 2);
    for (int i = 0; i < modems.size(); i++) {
      Modem receiver = modems.get(i);
      if (!reaches(sender, receiver)) {
        continue;
      }
      double dbm = powerDbm(sender, receiver);
      if (isDrowned(sender, receiver, dbm)) {
        collisions++;
        receiver.spoil(random.nextInt(Modem.KINDS_OF_ERROR));
      } else {
        long when = timeOf(burst);
        double extra = paths.extraMetres(sender.body, receiver.body, when);
        double metres = sender.body.distanceTo(receiver.body, when) + extra;
        metres += noiseMetres == 0 ? 0 : noiseMetres * random.nextGaussian();
        double firstPathDbm = dbm - (extra > 0 ? BLOCKED_DB : 2);
        receiver.receive(sender, burst.marker + metres / METRES_PER_NANO, dbm, firstPathDbm);
      }
    }
  }

  private boolean reaches(Modem sender, Modem receiver) {
    return sender != receiver
        && receiver.isListeningFor(sender.burst)
        && powerDbm(sender, receiver) >= sender.burst.waveform.sensitivityDbm();
  }

  private boolean isDrowned(Modem sender, Modem receiver, double dbm) {
    for (int i = 0; i < modems.size(); i++) {
      Modem other = modems.get(i);
      if (other != sender
          && other != receiver
          && other.burst.overlaps(sender.burst)
          && powerDbm(other, receiver) > dbm - CAPTURE_DB) {
        return true;
      }
    }
    return false;
  }

  private double powerDbm(Modem sender, Modem receiver) {
    long when = timeOf(sender.burst);
    double metres =
        sender.body.distanceTo(receiver.body, when)
            + paths.extraMetres(sender.body, receiver.body, when);
    return sender.burst.waveform.powerDbmAt(metres);
  }

  private long timeOf(Burst burst) {
    return originNanos + (long) burst.marker;
  }
}
