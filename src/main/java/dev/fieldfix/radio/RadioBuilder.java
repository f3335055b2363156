package dev.fieldfix.radio;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.RadioLink;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.SplitMix;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link SiteRadio}. */
public final class RadioBuilder {
  final RadioLink link;
  final SiteKey key;
  final Names names;
  final long seed;
  int peers = 64;
  Log log = Log.NONE;
  @Nullable Site site;
  boolean lockstep;
  boolean sendsRanges = true;

  RadioBuilder(RadioLink link, SiteKey key, Names names, long seed) {
    this.link = link;
    this.key = key;
    this.names = names;
    this.seed = seed;
  }

  /** Sets how many senders are followed at once. The default is 64. */
  public RadioBuilder peers(int capacity) {
    peers = Math.max(1, capacity);
    return this;
  }

  public RadioBuilder log(Log to) {
    log = to;
    return this;
  }

  /** Has a node announce the positions of the anchors that it ranges to. */
  public RadioBuilder site(Site anchors) {
    site = anchors;
    return this;
  }

  /**
   * Suits a simulation that runs in rounds with no gateway. Only ranges, levels and beliefs are
   * sent, all of them in the next poll, and a silent peer stays trusted.
   */
  public RadioBuilder lockstep() {
    lockstep = true;
    return this;
  }

  /** Sets whether a node sends the ranges that it measures, as it does by default. */
  public RadioBuilder sendRanges(boolean send) {
    sendsRanges = send;
    return this;
  }

  /** Makes the radio of the node with the key {@code self}. */
  public SiteRadio node(int self) {
    return new SiteRadio(this, self, null);
  }

  /** Makes a gateway's radio, which hands all it hears to {@code reports} during a poll. */
  public SiteRadio gateway(Reports reports) {
    return new SiteRadio(this, (int) SplitMix.mix(seed) | 1, reports);
  }
}
