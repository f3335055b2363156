package dev.fieldfix.estimate.cooperative.joint;

import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The nodes and pairs that are ranging now. Those that fall silent give up their places. */
final class Roster {
  private static final double FORGET_SECONDS = 20;

  /** In a full roster, a node silent for this long makes way for a new one. */
  private static final double YIELD_SECONDS = 3;

  private final Site site;
  private final Space space;
  private final int capacity;
  private final Map<Integer, Member> anchors = new HashMap<>();
  private final Map<Integer, Member> nodes = new LinkedHashMap<>();
  private final Map<Long, Pair> pairs = new LinkedHashMap<>();
  private final BitSet nodeSlots = new BitSet();
  private final BitSet biasSlots = new BitSet();

  Roster(Site site, Space space, int capacity) {
    this.site = site;
    this.space = space;
    this.capacity = capacity;
  }

  Roster(Roster other) {
    this(other.site, other.space, other.capacity);
    other.anchors.forEach((key, anchor) -> anchors.put(key, new Member(anchor)));
    other.nodes.forEach((key, node) -> nodes.put(key, new Member(node)));
    other.pairs.forEach((id, pair) -> pairs.put(id, new Pair(pair, twin(pair.a), twin(pair.b))));
    nodeSlots.or(other.nodeSlots);
    biasSlots.or(other.biasSlots);
  }

  private Member twin(Member original) {
    return Objects.requireNonNull((original.isAnchor() ? anchors : nodes).get(original.key));
  }

  Collection<Member> nodes() {
    return nodes.values();
  }

  Collection<Pair> pairs() {
    return pairs.values();
  }

  @Nullable Member node(int key) {
    return nodes.get(key);
  }

  /** Returns the member with a key, admitting it if it is new, or null if there is no room. */
  @Nullable Member hear(int key, long nowNanos) {
    int anchor = site.indexOf(key);
    if (anchor >= 0) {
      Member member = anchors.computeIfAbsent(key, unused -> new Member(key, -1));
      member.fixed[0] = site.x(anchor);
      member.fixed[1] = site.y(anchor);
      member.fixed[2] = space.hasHeight() ? site.z(anchor) : 0;
      return member;
    }
    Member member = nodes.get(key);
    if (member == null) {
      if (nodes.size() == capacity) {
        forget(nowNanos, YIELD_SECONDS);
      }
      if (nodes.size() == capacity) {
        return null;
      }
      member = new Member(key, nodeSlots.nextClearBit(0));
      member.fixed[2] = space.hasHeight() ? space.zMin() : 0;
      nodeSlots.set(member.slot);
      nodes.put(key, member);
    } else if (nowNanos > member.heardNanos) {
      member.gapSeconds =
          Math.max(
              0.95 * member.gapSeconds,
              Math.min((nowNanos - member.heardNanos) * 1e-9, 2 * member.gapSeconds + 2));
    }
    member.heardNanos = nowNanos;
    return member;
  }

  Pair pair(Member a, Member b) {
    long id = ((long) Math.min(a.key, b.key) << 32) | (Math.max(a.key, b.key) & 0xFFFFFFFFL);
    return pairs.computeIfAbsent(id, unused -> new Pair(a, b));
  }

  /** Gives a pair a place for its bias, and returns whether there was one. */
  boolean assignBias(Pair pair) {
    int slot = biasSlots.nextClearBit(0);
    if (slot < JointFilter.MAX_BIASES) {
      biasSlots.set(slot);
      pair.slot = slot;
    }
    return pair.slot >= 0;
  }

  void releaseBias(Pair pair) {
    if (pair.slot >= 0) {
      biasSlots.clear(pair.slot);
      pair.slot = -1;
    }
  }

  void forget(long nowNanos) {
    forget(nowNanos, FORGET_SECONDS);
  }

  private void forget(long nowNanos, double seconds) {
    for (Member node : List.copyOf(nodes.values())) {
      if ((nowNanos - node.heardNanos) * 1e-9 > Math.max(seconds, 3 * node.gapSeconds)) {
        nodes.remove(node.key);
        nodeSlots.clear(node.slot);
      }
    }
    pairs
        .values()
        .removeIf(
            pair -> {
              boolean gone =
                  !isPresent(pair.a)
                      || !isPresent(pair.b)
                      || (pair.ageSeconds(nowNanos) > FORGET_SECONDS && !pair.isFresh(nowNanos));
              if (gone) {
                releaseBias(pair);
              }
              return gone;
            });
  }

  private boolean isPresent(Member member) {
    return member.isAnchor() || nodes.containsKey(member.key);
  }

  /** Returns each member's placed partners whose recent ranges agree with the tracks. */
  Map<Member, List<Member>> partners(long nowNanos) {
    Map<Member, List<Member>> partners = new LinkedHashMap<>();
    for (Pair pair : pairs.values()) {
      if (pair.isFresh(nowNanos) && pair.outlying < 0.6 && pair.a.isPlaced() && pair.b.isPlaced()) {
        partners.computeIfAbsent(pair.a, unused -> new ArrayList<>()).add(pair.b);
        partners.computeIfAbsent(pair.b, unused -> new ArrayList<>()).add(pair.a);
      }
    }
    return partners;
  }

  /** Marks the nodes that have enough partners, in a group that reaches enough anchors. */
  void markSupported(Map<Member, List<Member>> partners) {
    nodes.values().forEach(node -> node.supported = false);
    int dims = space.dimensions();
    List<Member> left = new ArrayList<>(nodes.values());
    while (!left.isEmpty()) {
      List<Member> group = new ArrayList<>(List.of(left.remove(0)));
      Deque<Member> queue = new ArrayDeque<>(group);
      while (!queue.isEmpty()) {
        for (Member other : partners.getOrDefault(queue.remove(), List.of())) {
          if (left.remove(other)) {
            queue.add(other);
            group.add(other);
          } else if (other.isAnchor() && !group.contains(other)) {
            group.add(other);
          }
        }
      }
      boolean anchored = group.stream().filter(Member::isAnchor).count() >= dims;
      group.forEach(
          m -> m.supported = anchored && partners.getOrDefault(m, List.of()).size() >= dims);
    }
  }
}
