package dev.fieldfix.radio;

import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Decides whether an authentic frame is live and new. It needs no common clock and no disk. */
final class Trust {
  private final int self;
  private final Peers peers;
  private final Handshake handshake;
  private final boolean lapses;
  private final Counts counts;
  private final IntConsumer onTwin;

  Trust(
      int self,
      Peers peers,
      Handshake handshake,
      boolean lapses,
      Counts counts,
      IntConsumer onTwin) {
    this.self = self;
    this.peers = peers;
    this.handshake = handshake;
    this.lapses = lapses;
    this.counts = counts;
    this.onTwin = onTwin;
  }

  /** Returns the frame's sender, or null if the frame is to be ignored. */
  @Nullable Peer admit(Frame frame, long nowNanos) {
    Peer peer = peers.find(frame.sender);
    // Without the lapse, frames recorded while this node was out of reach would pass for new.
    boolean live =
        peer != null
            && peer.isSameSession(frame.serial)
            && !(lapses && peers.hasLapsed(peer, nowNanos));
    if (peer != null && live && !peer.take(frame.serial)) {
      counts.add(RadioCount.REPLAYED);
      return null;
    }
    // Strangers get answers too, or two nodes that had just started would wait for each other.
    handshake.hearChallenge(frame);
    if (!live) {
      peer = prove(frame, peer, nowNanos);
    }
    if (peer == null) {
      return null;
    }
    peer.heardNanos = nowNanos;
    peer.isNew = !live;
    if (frame.sender == self) {
      onTwin.accept(self);
      return null;
    }
    counts.add(RadioCount.ACCEPTED);
    return peer;
  }

  private @Nullable Peer prove(Frame frame, @Nullable Peer known, long nowNanos) {
    if (known == null && !peers.hasRoom(nowNanos)) {
      counts.add(RadioCount.CROWDED_OUT);
      return null;
    }
    // Only a challenge newer than the last proof counts, or the old session's answer would do.
    if (!handshake.isAnswered(frame, known == null ? 0 : known.provedAtChallenge, nowNanos)) {
      counts.add(RadioCount.UNPROVEN);
      handshake.doubt(frame.sender);
      return null;
    }
    Peer peer = known == null ? peers.add(frame.sender, frame.serial) : known;
    boolean changesSession = !peer.isSameSession(frame.serial);
    peer.prove(frame.serial, handshake.challenges());
    if (changesSession && peer.hasTwin()) {
      onTwin.accept(frame.sender);
    } else {
      handshake.believe(frame.sender);
    }
    return peer;
  }
}
