package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.driver.uwb.dw1000.Frame.Kind;
import dev.fieldfix.driver.uwb.dw1000.Tally.Event;
import dev.fieldfix.model.Names;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Starts and answers exchanges. Poll, response and final are timed; a report and a result then swap
 * the stamps, so that both ends have all six. Each frame echoes the nonce of the one before.
 *
 * <p>Exchanges with different peers may interleave, so a stalled host holds up nobody else.
 */
final class Protocol {
  private static final long HELLO_EVERY_NANOS = 400_000_000L;

  final Peers peers;

  /** The id that two nodes were last found to share, until its reader clears it. */
  int sharedKey = Names.NONE;

  private final Station station;
  private final Transceiver radio;
  private final RangeGate gate;
  private final Tally tally;
  private final AirAccess air;
  private final long patienceNanos;
  private final Frame in;
  private final Frame out;
  private final Run ownRun = new Run();
  private @Nullable Exchange unstamped;
  private long sentNanos = Peer.LONG_AGO;

  Protocol(
      Station station, Dw1000Settings settings, Transceiver radio, RangeGate gate, Tally tally) {
    this.station = station;
    this.radio = radio;
    this.gate = gate;
    this.tally = tally;
    SplittableRandom random = new SplittableRandom(station.seed());
    peers = new Peers(station.self(), station.anchors());
    air = new AirAccess(settings, random);
    patienceNanos = settings.maxExchangeMillis() * 1_000_000L;
    in = new Frame(radio.frame, station.authenticator());
    out = new Frame(new byte[Register.TX_BUFFER.length], station.authenticator());
    out.from = station.self();
    out.nonce = random.nextLong();
  }

  /** Begins afresh on a chip that was just set up, whose clock has started again. */
  void begin(long nowNanos) {
    unstamped = null;
    peers.abandonExchanges();
    air.rest(nowNanos, 0);
    radio.listen();
  }

  /** Handles what the chip has to tell, starts an exchange if one is due, and returns the news. */
  Transceiver.News poll(long nowNanos) {
    air.polled(nowNanos);
    Transceiver.News news = radio.poll(nowNanos);
    if (news == Transceiver.News.SENT) {
      noteSendStamp();
      news = radio.poll(nowNanos);
    }
    if (news == Transceiver.News.RECEIVED) {
      receive(nowNanos);
      if (!radio.isSending()) {
        radio.listen();
      }
    } else if (news == Transceiver.News.FAILED) {
      abandonUnsent();
      air.occupied(nowNanos, false);
    }
    if (!radio.isSending() && air.mayStart(nowNanos, news == Transceiver.News.BUSY)) {
      start(nowNanos);
    }
    return news;
  }

  private void start(long nowNanos) {
    air.rest(nowNanos, peers.countLive(nowNanos));
    Peer peer = peers.next(nowNanos, patienceNanos);
    out.bodyLength = 0;
    if (peer != null) {
      if (peer.started.awaited == Kind.RESPONSE) {
        tally.add(Event.UNANSWERED);
      }
      peer.polled(nowNanos);
      send(Kind.POLL, peer.key, 0, nowNanos);
      await(peer.started, Kind.RESPONSE);
    } else if (nowNanos - sentNanos >= HELLO_EVERY_NANOS) {
      send(Kind.HELLO, Names.NONE, 0, nowNanos);
    }
  }

  private void receive(long nowNanos) {
    Event fault = in.open(radio.length);
    if (fault != null) {
      tally.add(fault);
      return;
    }
    if (in.from == station.self() && ownRun.includes(in.nonce)) {
      tally.add(Event.REPLAYED);
      return;
    }
    // Another sender with our own id becomes a peer too: only an answer tells it from a recording.
    Peer peer = peers.admit(in.from, nowNanos);
    if (peer == null) {
      tally.add(Event.CROWDED);
    } else if (!peer.hear(in.nonce, nowNanos)) {
      tally.add(Event.REPLAYED);
    } else {
      air.occupied(nowNanos, expectsReply(in.kind));
      if (in.to == station.self() && in.kind == Kind.POLL) {
        respond(peer.answering(in.nonce), nowNanos);
      } else if (in.to == station.self()) {
        proceed(peer, peer.exchangeFor(in), nowNanos);
      }
    }
  }

  private void respond(Exchange exchange, long nowNanos) {
    exchange.beganNanos = nowNanos;
    exchange.stamps.t2 = measure(exchange);
    replyWithId(Kind.RESPONSE, nowNanos);
    await(exchange, Kind.FINAL);
  }

  private void proceed(Peer peer, Exchange exchange, long nowNanos) {
    if (!exchange.awaits(in)) {
      tally.add(Event.UNEXPECTED);
      return;
    }
    exchange.awaited = null;
    // By the host's clock, since the chip's cannot tell one wrap from two.
    if (nowNanos - exchange.beganNanos > 3 * patienceNanos) {
      tally.add(Event.LATE);
      return;
    }
    peer.prove(in.nonce, nowNanos);
    if (peer.key == station.self() || peer.isShared(nowNanos)) {
      sharedKey = peer.key;
    }
    Stamps stamps = exchange.stamps;
    switch (in.kind) {
      case RESPONSE -> {
        station.names().intern(in.bytes, Frame.BODY, in.bodyLength);
        stamps.t4 = measure(exchange);
        replyWithId(Kind.FINAL, nowNanos);
        await(exchange, Kind.REPORT);
      }
      case FINAL -> {
        station.names().intern(in.bytes, Frame.BODY, in.bodyLength);
        stamps.t6 = measure(exchange);
        out.putStamps(stamps.t2, stamps.t3, stamps.t6);
        send(Kind.REPORT, in.from, in.nonce, nowNanos);
        await(exchange, Kind.RESULT);
      }
      case REPORT -> {
        stamps.t2 = in.stamp(0);
        stamps.t3 = in.stamp(1);
        stamps.t6 = in.stamp(2);
        out.putStamps(stamps.t1, stamps.t4, stamps.t5);
        send(Kind.RESULT, in.from, in.nonce, nowNanos);
        long roundNanos =
            (long) ((double) Stamps.ticks(stamps.t1, stamps.t4) * Stamps.NANOS_PER_TICK);
        gate.offer(peer, exchange, Math.min(nowNanos, exchange.beganNanos + roundNanos));
      }
      default -> {
        stamps.t1 = in.stamp(0);
        stamps.t4 = in.stamp(1);
        stamps.t5 = in.stamp(2);
        peer.turnNanos = nowNanos;
        gate.offer(peer, exchange, exchange.beganNanos);
      }
    }
  }

  /** Keeps the power of the frame just received, and returns its stamp. */
  private long measure(Exchange exchange) {
    radio.measure();
    exchange.powerDbm = radio.powerDbm;
    exchange.firstPathDbm = radio.firstPathDbm;
    return radio.stamp;
  }

  private void replyWithId(Kind kind, long nowNanos) {
    out.bodyLength = station.names().copy(station.self(), out.bytes, Frame.BODY);
    send(kind, in.from, in.nonce, nowNanos);
  }

  private void send(Kind kind, int to, long echo, long nowNanos) {
    out.kind = kind;
    out.to = to;
    out.echo = echo;
    ownRun.moveTo(++out.nonce);
    sentNanos = nowNanos;
    air.occupied(nowNanos, expectsReply(kind));
    radio.send(out.bytes, out.seal(), nowNanos);
  }

  private void await(Exchange exchange, Kind next) {
    exchange.awaited = next;
    exchange.challenge = out.nonce;
    unstamped = exchange;
  }

  private void noteSendStamp() {
    if (unstamped != null) {
      switch (out.kind) {
        case POLL -> unstamped.stamps.t1 = radio.stamp;
        case RESPONSE -> unstamped.stamps.t3 = radio.stamp;
        case FINAL -> unstamped.stamps.t5 = radio.stamp;
        default -> {}
      }
    }
    unstamped = null;
  }

  private void abandonUnsent() {
    if (unstamped != null) {
      unstamped.awaited = null;
      unstamped = null;
    }
  }

  private static boolean expectsReply(Kind kind) {
    return kind != Kind.HELLO && kind != Kind.RESULT;
  }
}
