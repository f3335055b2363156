package dev.fieldfix.io.recording;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.MotionInput;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;

/** Turns the records of a block into calls. */
final class RecordReader {
  private static final Playback NOBODY = nowNanos -> {};

  private final Names names;
  private final Range range = new Range();
  private final MotionInput motion = new MotionInput();
  private final Level level = new Level();
  private final Belief belief = new Belief();
  private final byte[] name = new byte[Names.MAX_BYTES];
  private boolean ended;

  RecordReader(Names names) {
    this.names = names;
  }

  /** Plays all of a block or, if it is malformed, none. Returns which. */
  boolean play(ByteBuffer block, Playback to) {
    try {
      read(block, NOBODY);
    } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException e) {
      return false;
    }
    read(block.rewind(), to);
    return true;
  }

  /** Returns whether the last record said that the node stopped in good order. */
  boolean hasEnded() {
    return ended;
  }

  private void read(ByteBuffer in, Playback to) {
    while (in.hasRemaining()) {
      byte kind = in.get();
      ended = kind == Format.END;
      switch (kind) {
        case Format.STEP -> to.onStep(in.getLong());
        case Format.RANGE -> {
          Records.get(in, range);
          to.onRange(range);
        }
        case Format.MOTION -> {
          Records.get(in, motion);
          to.onMotion(motion);
        }
        case Format.LEVEL -> {
          Records.get(in, level);
          to.onLevel(level);
        }
        case Format.BELIEF -> {
          Records.get(in, belief);
          to.onBelief(belief);
        }
        case Format.NAME -> {
          int length = in.get();
          in.get(name, 0, length);
          names.intern(name, 0, length);
        }
        case Format.ANCHOR ->
            to.onAnchor(in.getInt(), in.getDouble(), in.getDouble(), in.getDouble());
        case Format.KNOWN_ANCHOR ->
            to.onKnownAnchor(in.getInt(), in.getDouble(), in.getDouble(), in.getDouble());
        case Format.FIX -> to.onPublished(in.getInt(), in.getInt(), in.getDouble(), in.getDouble());
        case Format.END -> {}
        default -> throw new IllegalArgumentException("no record is of kind " + kind);
      }
    }
  }
}
