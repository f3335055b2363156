package dev.fieldfix.radio;

import dev.fieldfix.model.Belief;
import dev.fieldfix.model.BeliefFormat;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Radio;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.SplitMix;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The radio of a node or a gateway, over any link. It serves one thread, and polls its link. */
public final class SiteRadio implements Radio, AutoCloseable {

  /** Bounds a poll on a node, so that a flood cannot stall its loop. */
  private static final int FRAMES_PER_POLL = 64;

  private static final int FRAMES_PER_BULK_POLL = 1024;

  /** Radios differ in the frames they send, so each takes the largest that any link carries. */
  private static final int LARGEST_FRAME_BYTES = 1400;

  private final int self;
  private final RadioLink link;
  private final boolean reporting;
  private final boolean sendsRanges;
  private final int framesPerPoll;
  private final Counts counts = new Counts();
  private final BeliefFormat beliefFormat = new BeliefFormat();
  private final Frame frame;
  private final Outbox outbox;
  private final Peers peers;
  private final Trust trust;
  private final Route route;
  private final Advice advice;
  private final Transmitter transmitter;
  private final Audience audience;
  private final @Nullable Announcer announcer;
  private long polledNanos;

  SiteRadio(RadioBuilder plan, int self, @Nullable Reports reports) {
    this.self = self;
    link = plan.link;
    reporting = !plan.lockstep;
    sendsRanges = plan.sendsRanges;
    framesPerPoll = reporting && reports == null ? FRAMES_PER_POLL : FRAMES_PER_BULK_POLL;
    SiteKey key = plan.key.derive("fieldfix frames");
    SplitMix dice = new SplitMix(SplitMix.mix(plan.seed) ^ SplitMix.mix(self));
    Timing timing = new Timing(link, reporting);
    Handshake handshake = new Handshake(self, plan.peers, timing, dice);
    frame = new Frame(Math.max(LARGEST_FRAME_BYTES, link.maxFrameBytes()), key);
    outbox = new Outbox(Math.max(128, Math.min(512, 2 * plan.peers)), timing, counts);
    peers = new Peers(plan.peers, timing.lapse);
    advice = new Advice(counts, timing, plan.log);
    route = new Route(self, reports != null, timing, outbox);
    transmitter = new Transmitter(self, link, key, timing, handshake, outbox, counts, dice);
    audience =
        reports == null
            ? new NodeAudience(self, plan.names, plan.log, this)
            : new GatewayAudience(reports, plan.names, plan.peers);
    trust =
        new Trust(
            self, peers, handshake, reporting, counts, twin -> audience.onTwin(twin, polledNanos));
    announcer =
        reporting && reports == null
            ? new Announcer(self, plan.names, plan.site, timing, outbox)
            : null;
  }

  /**
   * Starts to describe a radio.
   *
   * @param seed decides the session, its nonces and its jitter. The defence against replays rests
   *     on its being new at every start: outside a simulation, draw it from {@code SecureRandom}
   */
  public static RadioBuilder builder(RadioLink link, SiteKey key, Names names, long seed) {
    return new RadioBuilder(link, key, names, seed);
  }

  /** Polls a gateway's radio, and returns how much it did. */
  public int poll(long nowNanos) {
    return poll(nowNanos, Inputs.NONE);
  }

  @Override
  public int poll(long nowNanos, Inputs heard) {
    polledNanos = nowNanos;
    int work = link.poll(nowNanos);
    for (int i = 0; i < framesPerPoll; i++) {
      int length = link.receive(frame.array);
      if (length == 0) {
        break;
      }
      work++;
      receive(length, heard);
    }
    if (reporting) {
      route.tick(nowNanos);
      advice.tick(nowNanos);
    }
    if (announcer != null) {
      announcer.tick(nowNanos, route.gateway());
    }
    return work + transmitter.send(nowNanos, route.hops(), framesPerPoll);
  }

  @Override
  public void onFix(Fix fix) {
    if (reporting) {
      ReportCodec.putFix(fix, outbox.draft());
      post(Kind.FIX, fix.timeNanos);
    }
  }

  @Override
  public void onRange(Range range) {
    if (sendsRanges) {
      ReportCodec.putRange(range, self, outbox.draft());
      post(Kind.RANGE, range.timeNanos);
    }
    announce(range.from);
    announce(range.to);
  }

  @Override
  public void onLevel(Level level) {
    ReportCodec.putLevel(level, outbox.draft());
    post(Kind.LEVEL, level.timeNanos);
    announce(level.channel);
  }

  @Override
  public void onBelief(Belief belief) {
    ByteBuffer body = outbox.draft();
    body.position(beliefFormat.write(belief, body.array(), body.arrayOffset()));
    post(Kind.BELIEF, belief.timeNanos);
  }

  @Override
  public void onHealth(Health health) {
    if (reporting) {
      ReportCodec.putHealth(health, outbox.draft());
      post(Kind.HEALTH, health.timeNanos);
    }
  }

  @Override
  @SuppressWarnings("EnumOrdinal")
  public void onConcern(int node, Concern concern, int subject, int other, double amount) {
    if (reporting) {
      ByteBuffer body = outbox.draft().put((byte) concern.ordinal());
      body.putInt(subject).putInt(other).putFloat((float) amount);
      post(Kind.CONCERN, Timing.LONG_AGO);
      announce(subject);
      announce(other);
    }
  }

  /** Returns a count since the start. Another thread may read a slightly old value. */
  public long count(RadioCount what) {
    return counts.get(what);
  }

  /** Returns how many peers have proved themselves and were heard lately. */
  public int peers() {
    return peers.live(polledNanos);
  }

  /** Returns the hops to a gateway, or -1 if none is in reach. */
  public int hopsToGateway() {
    return route.hops() == Frame.NO_ROUTE ? -1 : route.hops();
  }

  public RadioLink link() {
    return link;
  }

  /** Closes the link. */
  @Override
  public void close() {
    link.close();
  }

  private void receive(int length, Inputs heard) {
    RadioCount fault = frame.open(length);
    if (fault != null) {
      counts.add(fault);
      return;
    }
    Peer peer = transmitter.isOwn(frame) ? null : trust.admit(frame, polledNanos);
    if (peer == null) {
      return;
    }
    route.hear(peer, frame.hops, polledNanos);
    long sentNanos = polledNanos - link.airTimeNanos(length);
    for (frame.rewind(); frame.nextMessage(); ) {
      try {
        deliver(peer, sentNanos - frame.ageNanos, heard);
      } catch (BufferUnderflowException e) {
        counts.add(RadioCount.MALFORMED); // Allocates, but only a holder of the key can cause it.
      }
    }
  }

  private void deliver(Peer peer, long timeNanos, Inputs heard) {
    Kind kind = frame.kind;
    if (kind == null) {
      counts.add(RadioCount.UNKNOWN_MESSAGES);
    } else if (kind == Kind.ROUTE) {
      route.hearBeacon(peer, frame.bytes);
    } else {
      if (route.relay(peer, frame, timeNanos)) {
        counts.add(RadioCount.RELAYED);
      }
      if (!audience.hear(kind, frame, timeNanos, heard)) {
        counts.add(RadioCount.MALFORMED);
      }
    }
  }

  private void post(Kind kind, long timeNanos) {
    outbox.post(kind, self, outbox.subjectOfDraft(kind), 0, timeNanos);
  }

  private void announce(int key) {
    if (announcer != null) {
      announcer.use(key);
    }
  }
}
