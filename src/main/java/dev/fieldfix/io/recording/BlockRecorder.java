package dev.fieldfix.io.recording;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Recorder;
import dev.fieldfix.model.Site;
import java.nio.ByteBuffer;
import org.agrona.collections.IntHashSet;

/** The loop's side of a recording: it packs records into blocks, and never waits or allocates. */
final class BlockRecorder implements Recorder {
  private static final long BLOCK_NANOS = 1_000_000_000L;

  /** How often names and learnt anchors are given again, so that damage does not lose them. */
  private static final int BLOCKS_A_RESTATEMENT = 300;

  private static final int MOST_NAMES = 4096;

  private final BlockQueue queue;
  private final BlockWriter writer;
  private final long roomBytes;
  private final Site site;
  private final int startingRevision;
  private final Names names;
  private final IntHashSet named = new IntHashSet(4 * MOST_NAMES);
  private final byte[] name = new byte[Names.MAX_BYTES];
  private long part;
  private long partBytes;
  private long sealNanos = Long.MIN_VALUE;
  private long failedSeen;
  private int blocksUnstated;
  private boolean restate;

  BlockRecorder(BlockQueue queue, BlockWriter writer, long fileBytes, Site site, Names names) {
    this.queue = queue;
    this.writer = writer;
    this.site = site;
    this.names = names;
    roomBytes = fileBytes - writer.openingBytes();
    startingRevision = site.revision();
  }

  @Override
  public void onStep(long nowNanos) {
    if (nowNanos >= sealNanos) {
      sealNanos = nowNanos + BLOCK_NANOS;
      seal();
    }
    restateIfDue();
    begin(Format.STEP).putLong(nowNanos);
  }

  @Override
  public void onRange(Range range) {
    introduce(range.from, range.to);
    Records.put(begin(Format.RANGE), range);
  }

  @Override
  public void onAnchor(int anchor, double x, double y, double z) {
    introduce(anchor, anchor);
    begin(Format.ANCHOR).putInt(anchor).putDouble(x).putDouble(y).putDouble(z);
  }

  @Override
  public void onMotion(MotionInput motion) {
    introduce(motion.node, motion.node);
    Records.put(begin(Format.MOTION), motion);
  }

  @Override
  public void onLevel(Level level) {
    introduce(level.node, level.channel);
    Records.put(begin(Format.LEVEL), level);
  }

  @Override
  public void onBelief(Belief belief) {
    introduce(belief.node, belief.node);
    Records.put(begin(Format.BELIEF), belief);
  }

  /** Notes a fix that the node published, for a replay to compare its own with. */
  void onFix(Fix fix) {
    begin(Format.FIX)
        .putInt(fix.node)
        .putInt(Fingerprint.of(fix))
        .putDouble(fix.x)
        .putDouble(fix.y);
  }

  void end() {
    begin(Format.END);
    seal();
  }

  private void restateIfDue() {
    if (restate) {
      restate = false;
      blocksUnstated = 0;
      named.clear();
      for (int i = 0; site.revision() != startingRevision && i < site.size(); i++) {
        name(site.key(i));
        ByteBuffer out = begin(Format.KNOWN_ANCHOR).putInt(site.key(i));
        out.putDouble(site.x(i)).putDouble(site.y(i)).putDouble(site.z(i));
      }
    }
  }

  private void introduce(int key, int otherKey) {
    restateIfDue();
    name(key);
    name(otherKey);
  }

  private void name(int key) {
    if (!named.contains(key) && named.size() < MOST_NAMES && names.knows(key)) {
      named.add(key);
      int length = names.copy(key, name, 0);
      begin(Format.NAME).put((byte) length).put(name, 0, length);
    }
  }

  private ByteBuffer begin(byte kind) {
    if (queue.draft().remaining() < Format.RECORD_BYTES) {
      seal();
    }
    return queue.draft().put(kind);
  }

  private void seal() {
    int length = queue.draft().position();
    if (length == Format.PAYLOAD) {
      return;
    }
    boolean queued = queue.offer(part);
    long failed = writer.failedBlocks();
    partBytes += queued ? length : 0;
    restate |= !queued || failed != failedSeen || ++blocksUnstated >= BLOCKS_A_RESTATEMENT;
    failedSeen = failed;
    if (partBytes + Format.BLOCK_BYTES > roomBytes) {
      part++;
      partBytes = 0;
      restate = true;
    }
  }
}
