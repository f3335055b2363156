package dev.fieldfix.radio;

import dev.fieldfix.model.Names;
import java.nio.ByteBuffer;

/**
 * A node's way to a gateway. Each node names one parent, and only that parent repeats its reports,
 * so a report costs one transmission a hop however dense the network is.
 */
final class Route {
  /** A hop costs as much as losing this many frames in 64. */
  private static final int HOP_COST = 16;

  private static final int HYSTERESIS = 8;
  private static final int BEACONS_MISSED = 4;

  private final int self;
  private final Timing timing;
  private final Outbox outbox;
  private int hops;
  private int parent = Names.NONE;
  private int parentCost;
  private int gateway;
  private long parentHeardNanos;
  private long beaconNanos = Timing.LONG_AGO;

  Route(int self, boolean isGateway, Timing timing, Outbox outbox) {
    this.self = self;
    this.timing = timing;
    this.outbox = outbox;
    hops = isGateway ? 0 : Frame.NO_ROUTE;
    gateway = isGateway ? self : Names.NONE;
  }

  int hops() {
    return hops;
  }

  /** Returns the key of the gateway at the end of the route. A gateway draws it at each start. */
  int gateway() {
    return gateway;
  }

  /** Considers the sender of an accepted frame as parent. */
  void hear(Peer peer, int peerHops, long nowNanos) {
    boolean usable = peerHops <= Frame.MAX_RELAYS && !peer.isChild;
    int cost = HOP_COST * peerHops + peer.missed();
    boolean better = parent == Names.NONE || (peerHops <= hops && cost + HYSTERESIS < parentCost);
    // A gateway that has just appeared is most likely the present one, restarted.
    boolean newGateway = peerHops == 0 && peer.isNew;
    if (hops > 0 && usable && (better || newGateway || peer.key == parent)) {
      follow(peer.key, peerHops + 1);
      gateway = peerHops == 0 ? peer.key : gateway;
      parentCost = cost;
      parentHeardNanos = nowNanos;
    } else if (hops > 0 && peer.key == parent) {
      follow(Names.NONE, Frame.NO_ROUTE);
    }
  }

  void hearBeacon(Peer peer, ByteBuffer body) {
    peer.isChild = body.getInt() == self;
    int itsGateway = body.getInt();
    if (peer.key == parent && itsGateway != gateway) {
      gateway = itsGateway;
      beaconNanos = Timing.LONG_AGO;
    }
  }

  void tick(long nowNanos) {
    if (parent != Names.NONE && nowNanos - parentHeardNanos > BEACONS_MISSED * timing.beacon) {
      follow(Names.NONE, Frame.NO_ROUTE);
    }
    if (nowNanos - beaconNanos >= timing.beacon) {
      beaconNanos = nowNanos;
      outbox.draft().putInt(parent).putInt(gateway);
      outbox.post(Kind.ROUTE, self, 0, 0, Timing.LONG_AGO);
    }
  }

  /** Queues the frame's present message for the next hop, if it is this node's to relay. */
  boolean relay(Peer peer, Frame frame, long timeNanos) {
    Kind kind = frame.kind;
    ByteBuffer body = frame.bytes;
    // A former child that now reaches a gateway itself may have lost the beacon that said so.
    boolean needed = peer.isChild && frame.hops > 1 && frame.hops != Frame.NO_ROUTE;
    boolean ours = needed && parent != Names.NONE && frame.origin != self;
    if (!ours || kind == null || !kind.isReport) {
      return false;
    }
    if (frame.relays == Frame.MAX_RELAYS || body.remaining() > Frame.REPORT_BYTES) {
      return false;
    }
    outbox
        .draft()
        .putInt(frame.origin)
        .putInt(frame.originSerial)
        .put(body.array(), body.arrayOffset() + body.position(), body.remaining());
    long subject = Subjects.of(kind, body, body.position(), body.limit());
    outbox.post(kind, frame.origin, subject, frame.relays + 1, timeNanos);
    return true;
  }

  private void follow(int newParent, int newHops) {
    if (newParent != parent || newHops != hops) {
      parent = newParent;
      hops = newHops;
      beaconNanos = Timing.LONG_AGO;
    }
  }
}
