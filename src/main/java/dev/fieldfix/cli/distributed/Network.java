package dev.fieldfix.cli.distributed;

import dev.fieldfix.estimate.cooperative.onboard.CooperativeLocator;
import dev.fieldfix.estimate.cooperative.onboard.CooperativeSettings;
import dev.fieldfix.io.Limits;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Locator;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import dev.fieldfix.node.FixedLocator;
import dev.fieldfix.node.NodeLoop;
import dev.fieldfix.radio.SiteKey;
import dev.fieldfix.radio.SiteRadio;
import dev.fieldfix.sim.Air;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Nodes that share nothing but the list of anchors and an air. A node joins at its first range, and
 * two nodes hear each other once they have ranged.
 */
final class Network {
  static final int MAX_NODES = 2500;

  private static final int MOST_PEERS = 96;
  private static final int HANDSHAKE_POLLS = 3;

  /** One node. */
  final class Member {
    final int key;
    private final Air.Station station = air.join();
    private final NodeLoop loop;
    private @Nullable Locator locator;

    private Member(int key) {
      this.key = key;
      SiteRadio radio =
          SiteRadio.builder(station, siteKey, names, key)
              .peers(MOST_PEERS)
              .lockstep()
              .sendRanges(false)
              .node(key);
      loop =
          NodeLoop.builder(key, names, clock, this::makeLocator)
              .radio(radio)
              .output(accusations)
              .queueCapacity(4)
              .build();
    }

    boolean isAnchor() {
      return site.indexOf(key) >= 0;
    }

    Locator locator() {
      return Objects.requireNonNull(locator);
    }

    /** Returns the way in for what this node measures. */
    Inputs inputs() {
      return loop.direct();
    }

    private Locator makeLocator(Outputs outputs) {
      locator = new CooperativeLocator(key, site, settings, outputs, out -> aloneLocator(key, out));
      return locator;
    }
  }

  private final Site site;
  private final CooperativeSettings settings;
  private final Names names;
  private final BiFunction<Integer, Outputs, Locator> alone;
  private final ManualClock clock;
  private final Air air;
  private final Accusations accusations;

  /** This air never leaves the process, so its key is no secret. */
  private final SiteKey siteKey = new SiteKey(new byte[SiteKey.BYTES]);

  private final Map<Integer, Member> members = new LinkedHashMap<>();
  private int rounds;
  private boolean hasNewcomers;

  /** {@code alone} makes a non-anchor's locator for anchors alone, given its key and outputs. */
  Network(
      Site site,
      CooperativeSettings settings,
      Names names,
      Outputs concerns,
      ManualClock clock,
      BiFunction<Integer, Outputs, Locator> alone) {
    this.site = site;
    this.settings = settings;
    this.names = names;
    this.clock = clock;
    this.alone = alone;
    air = new Air(clock, 1);
    accusations = new Accusations(concerns);
  }

  /** Gives a range to both of its ends, as two-way ranging does. */
  void measure(Range range) {
    Member from = member(range.from);
    Member to = member(range.to);
    from.inputs().onRange(range);
    if (range.from != range.to) {
      air.connect(from.station, to.station);
      accusations.link(range.from, range.to);
      to.inputs().onRange(range);
    }
  }

  /** Has each node in turn listen, estimate and send its belief, at the clock's time. */
  void round() {
    rounds++;
    for (Member member : members.values()) {
      member.loop.doWork();
      member.loop.doWork();
    }
    // A frame's age is counted from when it is read, so among moving nodes none may be left
    // waiting.
    int lastPolls = settings.standing() ? 0 : 1;
    for (int poll = hasNewcomers ? HANDSHAKE_POLLS : lastPolls; poll > 0; poll--) {
      members.values().forEach(member -> member.loop.doWork());
    }
    hasNewcomers = false;
  }

  Member member(int key) {
    Member member = members.get(key);
    if (member == null) {
      if (members.size() == MAX_NODES) {
        throw new BadInputException(
            "--distributed runs at most "
                + MAX_NODES
                + " nodes; solve a larger network without it");
      }
      Limits.requireHeap(members.size(), "nodes");
      member = new Member(key);
      members.put(key, member);
      hasNewcomers = true;
    }
    return member;
  }

  Collection<Member> members() {
    return members.values();
  }

  String summary() {
    return String.format(
        Locale.ROOT,
        "distributed: %d nodes, %d rounds, %d frames, %d bytes sent",
        members.size(),
        rounds,
        air.framesSent(),
        air.bytesSent());
  }

  private Locator aloneLocator(int key, Outputs outputs) {
    int anchor = site.indexOf(key);
    if (anchor < 0) {
      return alone.apply(key, outputs);
    }
    double z = site.hasHeights() ? site.z(anchor) : Double.NaN;
    return new FixedLocator(key, site.x(anchor), site.y(anchor), z);
  }
}
