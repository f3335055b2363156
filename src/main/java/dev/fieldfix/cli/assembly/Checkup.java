package dev.fieldfix.cli.assembly;

import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** Tries one device alone, and notes whom it ranges to. */
public final class Checkup implements Inputs {
  /** How long a working device is watched, so that every anchor has its turn. */
  private static final long WATCH_NANOS = 700_000_000;

  private final Site site;
  private final Names names;
  private final Map<Integer, Double> latestMetres = new LinkedHashMap<>();

  public Checkup(Site site, Names names) {
    this.site = site;
    this.names = names;
  }

  /**
   * Polls a device until it has worked for a moment or the time is up. Returns whether it works.
   */
  public boolean watch(Device device, Clock clock, long patienceNanos) {
    long endNanos = clock.nanos() + patienceNanos;
    for (long now = clock.nanos(); now < endNanos; now = clock.nanos()) {
      if (device.poll(now) == 0) {
        LockSupport.parkNanos(Pace.PROMPT.restNanos);
      }
      if (device.isWorking()) {
        endNanos = Math.min(endNanos, now + WATCH_NANOS);
      }
    }
    return device.isWorking();
  }

  @Override
  public void onRange(Range range) {
    if (latestMetres.size() < Site.MAX_ANCHORS) {
      latestMetres.put(range.to, range.metres);
    }
  }

  @Override
  public void onAnchor(int anchor, double x, double y, double z) {
    site.put(anchor, x, y, z);
  }

  /** Returns a line for each far end that was ranged to. */
  public List<String> findings() {
    List<String> lines = new ArrayList<>();
    latestMetres.forEach(
        (key, metres) ->
            lines.add("%s: %.2f m, %s".formatted(names.name(key), metres, place(key))));
    return lines;
  }

  private String place(int key) {
    int anchor = site.indexOf(key);
    return anchor < 0
        ? "position unknown; if it is an anchor, list it in the anchors file"
        : "anchor at %.2f, %.2f, %.2f".formatted(site.x(anchor), site.y(anchor), site.z(anchor));
  }
}
