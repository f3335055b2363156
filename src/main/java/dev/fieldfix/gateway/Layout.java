package dev.fieldfix.gateway;

import dev.fieldfix.model.Site;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The anchors, and the pairs that ranged lately. Safe for any thread. */
final class Layout {
  private static final int MOST_LINKS = 8192;
  private static final int MOST_ANCHORS = 8 * Site.MAX_ANCHORS;
  private static final long LINK_LIFE_MICROS = 10_000_000;

  record Anchor(String id, double x, double y, double z, boolean local) {}

  record Link(String from, String to, double metres, long timeMicros, boolean local) {}

  private final Map<Integer, Anchor> anchors = new LinkedHashMap<>();
  private final Set<Integer> configured = new HashSet<>();
  private final Map<Long, Link> links = new LinkedHashMap<>();

  Layout(List<Anchor> given) {
    given.forEach(anchor -> anchors.put(SitePicture.keyOf(anchor.id()), anchor));
    configured.addAll(anchors.keySet());
  }

  /** Adds or moves an anchor. The configuration outranks a node, and a node another gateway. */
  synchronized void put(Anchor anchor) {
    int key = SitePicture.keyOf(anchor.id());
    Anchor known = anchors.get(key);
    boolean welcome =
        known == null ? anchors.size() < MOST_ANCHORS : anchor.local() || !known.local();
    if (welcome && !configured.contains(key)) {
      anchors.put(key, anchor);
    }
  }

  synchronized Optional<Anchor> anchor(int key) {
    return Optional.ofNullable(anchors.get(key));
  }

  synchronized void put(Link link) {
    int from = SitePicture.keyOf(link.from());
    int to = SitePicture.keyOf(link.to());
    long pair = (long) Math.min(from, to) << 32 | Integer.toUnsignedLong(Math.max(from, to));
    Link known = links.get(pair);
    if (known == null ? links.size() < MOST_LINKS : link.local() || !known.local()) {
      links.put(pair, link);
    }
  }

  synchronized void expire(long nowMicros) {
    links.values().removeIf(link -> nowMicros - link.timeMicros() > LINK_LIFE_MICROS);
  }

  synchronized List<Anchor> anchors() {
    return List.copyOf(anchors.values());
  }

  synchronized List<Link> links() {
    return List.copyOf(links.values());
  }
}
