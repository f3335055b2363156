package dev.fieldfix.radio;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.BeliefFormat;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.SplitMix;
import java.nio.ByteBuffer;

/** Gives a gateway each report once, whichever way it came. */
final class GatewayAudience implements Audience {
  private static final Concern[] CONCERNS = Concern.values();

  private final Reports reports;
  private final NameLearner learner;
  private final Recent delivered;
  private final Origins origins;
  private final Fix fix = new Fix();
  private final Range range = new Range();
  private final Level level = new Level();
  private final Belief belief = new Belief();
  private final BeliefFormat beliefFormat = new BeliefFormat();
  private final Health health = new Health();

  GatewayAudience(Reports reports, Names names, int nodes) {
    this.reports = reports;
    learner = new NameLearner(names, nodes);
    delivered = new Recent(32 * nodes);
    origins = new Origins(nodes);
  }

  @Override
  public boolean hear(Kind kind, Frame frame, long timeNanos, Inputs heard) {
    ByteBuffer body = frame.bytes;
    int origin = frame.origin;
    if (kind.isReport && !isFirstCopy(frame)) {
      return true;
    }
    if (kind == Kind.FIX && origins.takesTurns(origin, frame.originSerial)) {
      onTwin(origin, timeNanos);
    }
    switch (kind) {
      case FIX -> reports.onFix(ReportCodec.getFix(body, timeNanos, origin, fix));
      case RANGE -> reports.onRange(ReportCodec.getRange(body, timeNanos, origin, range));
      case HEALTH -> reports.onHealth(ReportCodec.getHealth(body, timeNanos, origin, health));
      case CONCERN -> hearConcern(origin, body);
      case ANCHOR ->
          reports.onAnchor(
              body.getInt(),
              Wire.getCoordinate(body),
              Wire.getCoordinate(body),
              ReportCodec.getHeight(body));
      case NAME -> {
        return learner.learn(body.getInt(), body);
      }
      case LEVEL -> {
        if (!ReportCodec.getLevel(body, timeNanos, origin, level)) {
          return false;
        }
        reports.onLevel(level);
      }
      case BELIEF -> {
        if (!beliefFormat.read(
            body.array(), body.arrayOffset() + body.position(), body.remaining(), belief)) {
          return false;
        }
        belief.node = origin;
        belief.timeNanos = timeNanos;
        reports.onBelief(belief);
      }
      default -> {}
    }
    return true;
  }

  @Override
  public void onTwin(int key, long nowNanos) {
    reports.onConcern(key, Concern.DUPLICATE_ID, key, Names.NONE, 0);
  }

  private void hearConcern(int origin, ByteBuffer body) {
    int concern = body.get() & 0xFF;
    if (concern < CONCERNS.length) {
      reports.onConcern(origin, CONCERNS[concern], body.getInt(), body.getInt(), body.getFloat());
    }
  }

  /** A gateway may overhear a report on several of its hops. One from next door has only one. */
  private boolean isFirstCopy(Frame frame) {
    if (frame.relays == 0 && (frame.hops == 1 || frame.hops == Frame.NO_ROUTE)) {
      return true;
    }
    long source = (long) frame.origin << 32 | Integer.toUnsignedLong(frame.originSerial);
    ByteBuffer body = frame.bytes;
    return delivered.add(SplitMix.mix(source) ^ Subjects.hash(body, body.position(), body.limit()));
  }
}
