package dev.fieldfix.radio;

import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Tells the names behind the keys that a node has used lately, and the positions of those that are
 * anchors: at once, and then at doubling intervals.
 */
final class Announcer {
  /** The most of a name that fits a relayed message. */
  static final int PART_BYTES = Frame.REPORT_BYTES - Integer.BYTES - 2;

  private static final int CAPACITY = 48;

  private final int self;
  private final Names names;
  private final @Nullable Site site;
  private final Timing timing;
  private final Outbox outbox;
  private final int[] keys = new int[CAPACITY];
  private final long[] usedNanos = new long[CAPACITY];
  private final long[] dueNanos = new long[CAPACITY];
  private final long[] intervalNanos = new long[CAPACITY];
  private final byte[] text = new byte[Names.MAX_BYTES];
  private int size;
  private int gateway;
  private long nowNanos = Timing.LONG_AGO;

  Announcer(int self, Names names, @Nullable Site site, Timing timing, Outbox outbox) {
    this.self = self;
    this.names = names;
    this.site = site;
    this.timing = timing;
    this.outbox = outbox;
    use(self);
  }

  void use(int key) {
    if (key == Names.NONE) {
      return;
    }
    int stalest = CAPACITY - 1;
    for (int i = 0; i < size; i++) {
      if (keys[i] == key) {
        usedNanos[i] = nowNanos;
        return;
      }
      stalest = i > 0 && usedNanos[i] < usedNanos[stalest] ? i : stalest;
    }
    // Keys in use keep their place, or a node with too many would announce without end.
    if (size < CAPACITY || nowNanos - usedNanos[stalest] > timing.slowestAnnouncement) {
      int slot = size < CAPACITY ? size++ : stalest;
      keys[slot] = key;
      usedNanos[slot] = nowNanos;
      restart(slot);
    }
  }

  /** Queues what is due. A new gateway has heard nothing yet, so it is told everything. */
  void tick(long timeNanos, int presentGateway) {
    nowNanos = timeNanos;
    for (int i = 0; i < size; i++) {
      if (i == 0 || usedNanos[i] == Timing.LONG_AGO) {
        usedNanos[i] = nowNanos;
      }
      if (presentGateway != gateway) {
        restart(i);
      }
      if (nowNanos >= dueNanos[i] && nowNanos - usedNanos[i] < 4 * timing.slowestAnnouncement) {
        dueNanos[i] = nowNanos + intervalNanos[i];
        intervalNanos[i] = Math.min(timing.slowestAnnouncement, 2 * intervalNanos[i]);
        announceName(keys[i]);
        announcePosition(keys[i]);
      }
    }
    gateway = presentGateway;
  }

  private void restart(int slot) {
    dueNanos[slot] = Timing.LONG_AGO;
    intervalNanos[slot] = timing.firstAnnouncement;
  }

  private void announceName(int key) {
    int length = names.knows(key) ? names.copy(key, text, 0) : 0;
    for (int offset = 0; offset < length; offset += PART_BYTES) {
      ByteBuffer body = outbox.draft().putInt(key).put((byte) length).put((byte) offset);
      body.put(text, offset, Math.min(PART_BYTES, length - offset));
      outbox.post(Kind.NAME, self, (long) key << 8 | offset, 0, Timing.LONG_AGO);
    }
  }

  private void announcePosition(int key) {
    int anchor = site == null ? -1 : site.indexOf(key);
    if (site != null && anchor >= 0) {
      double z = site.hasHeights() ? site.z(anchor) : Double.NaN;
      ReportCodec.putPosition(site.x(anchor), site.y(anchor), z, outbox.draft().putInt(key));
      outbox.post(Kind.ANCHOR, self, key, 0, Timing.LONG_AGO);
    }
  }
}
