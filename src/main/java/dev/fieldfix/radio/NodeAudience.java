package dev.fieldfix.radio;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.BeliefFormat;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import java.nio.ByteBuffer;

/** Gives a node's loop the ranges, levels and beliefs of its own neighbours. */
final class NodeAudience implements Audience {
  private static final long PUBLISH_EVERY_NANOS = 10_000_000_000L;
  private static final long LOG_EVERY_NANOS = 600_000_000_000L;

  private final int self;
  private final Names names;
  private final Log log;
  private final Outputs radio;
  private final NameLearner learner;
  private final Range range = new Range();
  private final Level level = new Level();
  private final Belief belief = new Belief();
  private final BeliefFormat beliefFormat = new BeliefFormat();
  private long publishedNanos = Timing.LONG_AGO;
  private long loggedNanos = Timing.LONG_AGO;

  NodeAudience(int self, Names names, Log log, Outputs radio) {
    this.self = self;
    this.names = names;
    this.log = log;
    this.radio = radio;
    learner = new NameLearner(names, 8);
  }

  @Override
  public boolean hear(Kind kind, Frame frame, long timeNanos, Inputs heard) {
    ByteBuffer body = frame.bytes;
    if (frame.relays > 0) {
      return true;
    }
    switch (kind) {
      case RANGE -> heard.onRange(ReportCodec.getRange(body, timeNanos, frame.origin, range));
      case LEVEL -> {
        if (!ReportCodec.getLevel(body, timeNanos, frame.origin, level)) {
          return false;
        }
        heard.onLevel(level);
      }
      case BELIEF -> {
        if (!beliefFormat.read(
            body.array(), body.arrayOffset() + body.position(), body.remaining(), belief)) {
          return false;
        }
        belief.node = frame.origin;
        belief.timeNanos = timeNanos;
        heard.onBelief(belief);
      }
      case NAME -> {
        // A node has little room for names, and its warnings name only its neighbours.
        return body.getInt() != frame.origin || learner.learn(frame.origin, body);
      }
      default -> {}
    }
    return true;
  }

  @Override
  public void onTwin(int key, long nowNanos) {
    if (nowNanos - publishedNanos >= PUBLISH_EVERY_NANOS) {
      publishedNanos = nowNanos;
      radio.onConcern(self, Concern.DUPLICATE_ID, key, Names.NONE, 0);
    }
    if (nowNanos - loggedNanos >= LOG_EVERY_NANOS) {
      loggedNanos = nowNanos;
      log.warning(Concern.DUPLICATE_ID.describe(names, key, Names.NONE, 0));
    }
  }
}
