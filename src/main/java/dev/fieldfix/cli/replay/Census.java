package dev.fieldfix.cli.replay;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.agrona.collections.Int2ObjectHashMap;

/** Who ranges with whom in a log, and what that says about the anchors' table. */
final class Census {
  /** A stray id now and then is noise; this many ranges are worth a word. */
  private static final int NOTABLE_RANGES = 32;

  /** More silent anchors than this are a part of the site that the log does not visit. */
  private static final int MOST_SILENT = 2;

  private final Site site;
  private final int enoughAnchors;
  private final Int2ObjectHashMap<Contacts> nodes = new Int2ObjectHashMap<>();
  private final BitSet heard = new BitSet(Site.MAX_ANCHORS);
  private boolean anchorWasFrom;
  private boolean anchorWasTo;

  Census(Site site, int dimensions) {
    this.site = site;
    enoughAnchors = dimensions + 1;
  }

  boolean isAnchor(int key) {
    return site.indexOf(key) >= 0;
  }

  /** Returns the contacts of a non-anchor. */
  Contacts of(int node) {
    Contacts contacts = nodes.get(node);
    if (contacts == null) {
      contacts = new Contacts(node);
      nodes.put(node, contacts);
    }
    return contacts;
  }

  /** Notes a range, or returns false if it is the other end's report of an earlier one. */
  boolean add(Range range) {
    if (range.from == range.to || !range.isPlausible()) {
      return true;
    }
    int node = isAnchor(range.from) ? range.to : Math.min(range.from, range.to);
    node = isAnchor(node) ? range.otherEnd(node) : node;
    if (!isAnchor(node) && of(node).takeEcho(range)) {
      return false;
    }
    note(range.from, range);
    note(range.to, range);
    return true;
  }

  private void note(int end, Range range) {
    if (isAnchor(end)) {
      heard.set(site.indexOf(end));
      anchorWasFrom |= end == range.from;
      anchorWasTo |= end == range.to;
    } else {
      of(end).add(range, isAnchor(range.otherEnd(end)));
    }
  }

  /**
   * Returns whether a range joins two nodes that can help each other. An id that ranges with one
   * tag alone is more likely an anchor that the table lacks.
   */
  boolean joinsNodes(Range range) {
    return range.from != range.to
        && !isAnchor(range.from)
        && !isAnchor(range.to)
        && of(range.from).hasSeveralPartners()
        && of(range.to).hasSeveralPartners();
  }

  /** Returns whether a node lately heard enough anchors to be located alone, and so many more. */
  boolean isAnchored(int node, int spare) {
    return of(node).hearsAnchors(enoughAnchors + spare);
  }

  /** Returns the share of the nodes that could be located alone. */
  double anchoredShare() {
    return nodes.values().stream().filter(n -> isAnchored(n.node, 0)).count()
        / (double) nodes.size();
  }

  /** Warns of ids that the joint tracker took for nodes, though they may be anchors. */
  void warnOfAnchors(Names names, Log log) {
    boolean oneSided = anchorWasFrom != anchorWasTo;
    boolean tagsNeedNoHelp =
        nodes.values().stream().allMatch(n -> !n.metAnchor || isAnchored(n.node, 0));
    nodes.values().stream()
        .filter(n -> n.joined && !n.metAnchor && n.ranges >= NOTABLE_RANGES)
        .filter(
            n -> oneSided ? n.wasFrom == anchorWasFrom && n.wasTo == anchorWasTo : tagsNeedNoHelp)
        .map(n -> names.name(n.node))
        .sorted(Comparator.naturalOrder())
        .forEach(
            id ->
                log.warning(
                    id
                        + " ranges only with tags, as an anchor does, yet it is not among the anchors"
                        + " and is tracked as a node. If it is an anchor, add it or correct its id"));
    List<Integer> silent =
        IntStream.range(0, site.size()).filter(i -> !heard.get(i)).boxed().toList();
    if (silent.size() <= MOST_SILENT) {
      silent.forEach(
          i ->
              log.warning(
                  "anchor "
                      + names.name(site.key(i))
                      + " is in no valid range. If its id is mistyped, it is tracked as a node"
                      + " under the id in the log"));
    }
  }
}
