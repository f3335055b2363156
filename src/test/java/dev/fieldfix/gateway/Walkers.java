package dev.fieldfix.gateway;

import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.radio.SiteRadio;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;

/** Nodes with real radios, which report 20 times a second what a script tells them to. */
final class Walkers implements AutoCloseable {
  private static final long PERIOD_NANOS = 50_000_000;

  interface Script {
    void report(SiteRadio radio, long nowNanos, int step);
  }

  static final class Walker {
    private SiteRadio radio;
    private Script script;
    volatile int steps;
    volatile boolean silent;
  }

  final Names names = new Names(256);
  private final SiteKey key;
  private final Clock clock = Clock.system();
  private final List<Walker> walkers = new CopyOnWriteArrayList<>();
  private final Thread thread = new Thread(this::run, "walkers");
  private volatile boolean running = true;

  Walkers(byte[] secret) {
    key = new SiteKey(secret);
    thread.setDaemon(true);
    thread.start();
  }

  /** Adds a node whose x counts its fixes in steps of 0.125 m, so that a missing one shows. */
  Walker add(String id, RadioLink link) {
    return add(id, link, (radio, now, step) -> radio.onFix(counting(now, id, step)));
  }

  Walker add(String id, RadioLink link, Script script) {
    Walker walker = new Walker();
    walker.radio = SiteRadio.builder(link, key, names, System.nanoTime()).node(names.intern(id));
    walker.script = script;
    walkers.add(walker);
    return walker;
  }

  static Fix counting(long nowNanos, String id, int step) {
    return Fixes.ok(nowNanos, id, step / 8.0, 2);
  }

  static int stepOf(double x) {
    return (int) Math.round(8 * x);
  }

  private void run() {
    long nextNanos = 0;
    while (running) {
      long now = clock.nanos();
      boolean due = now >= nextNanos;
      nextNanos = due ? now + PERIOD_NANOS : nextNanos;
      for (Walker walker : walkers) {
        // After a stall the last fix may still wait, and the next would take its place.
        walker.radio.poll(now, Inputs.NONE);
        if (due && !walker.silent && walker.radio.hopsToGateway() > 0) {
          walker.script.report(walker.radio, now, walker.steps++);
        }
        walker.radio.poll(now, Inputs.NONE);
      }
      LockSupport.parkNanos(2_000_000);
    }
  }

  @Override
  public void close() throws InterruptedException {
    running = false;
    thread.join();
    walkers.forEach(walker -> walker.radio.close());
  }
}
