package dev.fieldfix.gateway;

import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.model.Range;
import dev.fieldfix.radio.RadioCount;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.radio.SiteRadio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/**
 * Many nodes, each with its own radio, behind one socket. Their clock is the count of ticks, so a
 * crowd that gets too little processor time runs late and skips nothing.
 */
final class Crowd {
  private static final long TICK_NANOS = 1_000_000;
  private static final int POLL_EVERY_TICKS = 10;
  private static final int ANCHORS = 16;

  private final RadioLink socket;
  private final Names names;
  private final List<SiteRadio> radios = new ArrayList<>();
  private final List<byte[]> fromGateway = new ArrayList<>();
  private final byte[] frame = new byte[2048];
  private final Range range = new Range();
  private final int[] anchors = new int[ANCHORS];
  private final String[] ids;
  private long tick;

  Crowd(int nodes, RadioLink socket, byte[] secret) {
    this.socket = socket;
    names = new Names(nodes + ANCHORS);
    ids = new String[nodes];
    Arrays.setAll(anchors, i -> names.intern("A" + i));
    SiteKey key = new SiteKey(secret);
    for (int i = 0; i < nodes; i++) {
      ids[i] = "tag-" + i;
      radios.add(SiteRadio.builder(new Share(), key, names, i).peers(2).node(names.intern(ids[i])));
    }
  }

  /** Runs for some seconds of the nodes' time, and returns how many fixes went out. */
  long run(int seconds, int hertz, int rangesAFix) {
    long fixes = superseded();
    long startNanos = System.nanoTime() - tick * TICK_NANOS;
    for (long end = tick + seconds * 1000L; tick < end; tick++) {
      LockSupport.parkNanos(startNanos + tick * TICK_NANOS - System.nanoTime());
      for (int length; (length = socket.receive(frame)) > 0; ) {
        fromGateway.add(Arrays.copyOf(frame, length));
      }
      for (int i = (int) (tick % POLL_EVERY_TICKS); i < ids.length; i += POLL_EVERY_TICKS) {
        if (hertz > 0 && (tick - i) % (1000 / hertz) == 0) {
          report(i, rangesAFix);
          fixes++;
        }
        radios.get(i).poll(tick * TICK_NANOS, Inputs.NONE);
      }
    }
    return fixes - superseded();
  }

  private void report(int node, int ranges) {
    long now = tick * TICK_NANOS;
    double angle = tick / 3000.0 + node;
    double x = node % 40 * 6 + 2 * Math.cos(angle);
    radios.get(node).onFix(Fixes.ok(now, ids[node], x, node / 40 * 6 + 2 * Math.sin(angle)));
    for (int i = 0; i < ranges; i++) {
      int anchor = anchors[(node + i) % ANCHORS];
      radios.get(node).onRange(range.set(now, Names.keyOf(ids[node]), anchor, 12.5));
    }
  }

  private long superseded() {
    return radios.stream().mapToLong(radio -> radio.count(RadioCount.SUPERSEDED)).sum();
  }

  boolean allKnowTheGateway() {
    return radios.stream().allMatch(radio -> radio.hopsToGateway() > 0);
  }

  /** One node's view of the socket: it hears all that the gateway sends. */
  private final class Share implements RadioLink {
    private int next;

    @Override
    public boolean send(byte[] bytes, int length) {
      return socket.send(bytes, length);
    }

    @Override
    public int receive(byte[] into) {
      if (next == fromGateway.size()) {
        return 0;
      }
      byte[] heard = fromGateway.get(next++);
      System.arraycopy(heard, 0, into, 0, heard.length);
      return heard.length;
    }

    @Override
    public int maxFrameBytes() {
      return socket.maxFrameBytes();
    }

    @Override
    public long airTimeNanos(int length) {
      return socket.airTimeNanos(length);
    }

    @Override
    public double dutyCycle() {
      return socket.dutyCycle();
    }

    @Override
    public int poll(long nowNanos) {
      return 0;
    }

    @Override
    public boolean isWorking() {
      return true;
    }

    @Override
    public String describe() {
      return socket.describe();
    }

    @Override
    public void close() {}
  }
}
