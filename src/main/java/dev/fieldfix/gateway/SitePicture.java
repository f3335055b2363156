package dev.fieldfix.gateway;

import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The latest of everything on the site, with each node once. Every fix that it accepts also goes to
 * the journal. Safe for any thread; readers get copies, so the lock is never held for long.
 */
final class SitePicture implements Outputs {
  static final int MAX_NODES = 4096;

  private static final long FORGET_MICROS = 24 * 3_600_000_000L;

  /** In a full picture, a node that has been silent this long gives way to a new one. */
  private static final long GIVE_WAY_MICROS = 600_000_000L;

  /** A node's first fixes can outrun its name. So long, and so many, wait for it. */
  private static final long NAME_WAIT_MICROS = 2_000_000;

  private static final int MOST_AWAITING_NAME = 64;

  private static final Pattern UNNAMED = Pattern.compile("#[0-9a-f]{8}");

  private final Map<Integer, NodeState> nodes = new LinkedHashMap<>();
  private final Names names;
  private final Layout layout;
  private final Journal journal;
  private final Clock clock;
  private final Log log;
  private final long lostAfterMicros;
  private long refused;

  /** Makes an empty picture. A {@code lostAfterMicros} of 0 follows each node's own pace. */
  SitePicture(
      Names names, Layout layout, Journal journal, Clock clock, Log log, long lostAfterMicros) {
    this.names = names;
    this.layout = layout;
    this.journal = journal;
    this.clock = clock;
    this.log = log;
    this.lostAfterMicros = lostAfterMicros;
  }

  /** Returns the key of an id, or of the stand-in that a gateway shows until it learns the id. */
  static int keyOf(String id) {
    return isUnnamed(id) ? Integer.parseUnsignedInt(id.substring(1), 16) : Names.keyOf(id);
  }

  static boolean isUnnamed(String id) {
    return id.startsWith("#") && UNNAMED.matcher(id).matches();
  }

  long nowMicros() {
    return clock.nanos() / 1000;
  }

  Layout layout() {
    return layout;
  }

  @Override
  public synchronized void onFix(Fix fix) {
    NodeState node = admit(fix.node);
    if (node == null) {
      return;
    }
    FixRow row = FixRow.of(fix, node.fix.node());
    if (row.isLost() && !node.fix.isLocal() && row.isSource()) {
      return;
    }
    // A fix that was overtaken on the way still belongs in the history.
    if (row.timeMicros() >= node.fixedMicros || !node.fix.isLocal()) {
      node.take(row, nowMicros());
    }
    if (node.awaitingName == null) {
      journal.append(row);
    } else {
      node.awaitingName.add(row);
      if (node.awaitingName.size() == MOST_AWAITING_NAME) {
        stopAwaitingName(node);
      }
    }
  }

  /**
   * Takes a fix that another gateway heard. A node stays with one gateway until that falls silent,
   * so that its track neither doubles nor flickers.
   */
  synchronized void onRemoteFix(FixRow row) {
    NodeState node = admit(keyOf(row.node()));
    if (node == null) {
      return;
    }
    if (!node.named && !isUnnamed(row.node())) {
      rename(node, row.node());
    }
    stopAwaitingName(node);
    if (node.hasReported()) {
      long aheadMicros = row.timeMicros() - node.fixedMicros;
      boolean holder = row.via().equals(node.fix.via());
      boolean takesOver =
          !row.isLost() && (node.fix.isLost() || aheadMicros > node.handoverMicros());
      if (aheadMicros <= 0 || !(holder || takesOver)) {
        return;
      }
    }
    node.take(row.named(node.fix.node()), nowMicros());
    journal.append(node.fix);
  }

  /** Takes the warnings and counts of a node, if they are from the gateway that it is with. */
  synchronized void onRemoteNotes(
      String via, String id, List<String> warnings, NodeState.@Nullable Counts counts) {
    NodeState node = nodes.get(keyOf(id));
    if (node != null && node.fix.via().equals(via)) {
      node.replaceWarnings(warnings, nowMicros());
      node.counts = counts;
    }
  }

  @Override
  public void onRange(Range range) {
    if (range.isPlausible()) {
      double metres = FixRow.fourDecimals(range.metres);
      layout.put(
          new Layout.Link(names.name(range.from), names.name(range.to), metres, nowMicros(), true));
    }
  }

  @Override
  public synchronized void onHealth(Health health) {
    NodeState node = admit(health.node);
    if (node != null) {
      node.counts = NodeState.Counts.of(health);
      node.heardMicros = nowMicros();
    }
  }

  @Override
  public synchronized void onConcern(
      int key, Concern concern, int subject, int other, double amount) {
    NodeState node = admit(key);
    String text = concern.describe(names, subject, other, amount);
    if (node != null && node.warn(List.of(concern, subject), text, nowMicros())) {
      log.warning(key == subject || key == Fix.SOURCE ? text : node.fix.node() + ": " + text);
    }
  }

  /** Turns silent nodes to lost, and drops what has expired. */
  synchronized void age() {
    nodes.forEach(this::learnName);
    long now = nowMicros();
    long forgetMicros = nodes.size() < MAX_NODES ? FORGET_MICROS : GIVE_WAY_MICROS;
    nodes.values().removeIf(node -> node.fix.isLost() && now - node.heardMicros > forgetMicros);
    for (NodeState node : nodes.values()) {
      if (now - node.firstMicros >= NAME_WAIT_MICROS) {
        stopAwaitingName(node);
      }
      node.expireWarnings(now);
      long patience = lostAfterMicros > 0 ? lostAfterMicros : node.patienceMicros();
      if (!node.fix.isLost() && now - node.fixedMicros > patience && !node.isDelivering(now)) {
        stopAwaitingName(node);
        node.fix = FixRow.lost(node.fixedMicros + patience, node.fix.node(), node.fix.via());
        journal.append(node.fix);
      }
    }
    layout.expire(now);
  }

  /** Returns every node by id, and the source while it is detected. */
  List<NodeState.View> latest() {
    List<NodeState.View> views = new ArrayList<>();
    synchronized (this) {
      long now = nowMicros();
      for (NodeState node : nodes.values()) {
        if (node.awaitingName == null && !(node.fix.isSource() && node.fix.isLost())) {
          views.add(node.view(now));
        }
      }
    }
    views.sort(Comparator.comparing(view -> view.fix().node()));
    return views;
  }

  /** Returns what is wrong with the sensors, which matters also while no source is shown. */
  synchronized List<String> sensorWarnings() {
    NodeState source = nodes.get(Fix.SOURCE);
    return source == null ? List.of() : source.view(nowMicros()).warnings();
  }

  /** Returns how many messages were dropped because the picture was full. */
  synchronized long refused() {
    return refused;
  }

  private @Nullable NodeState admit(int key) {
    NodeState node = nodes.get(key);
    if (node == null) {
      if (nodes.size() == MAX_NODES) {
        if (refused++ == 0) {
          log.warning(
              "more than "
                  + MAX_NODES
                  + " nodes report, and further ones are ignored;"
                  + " split the site between gateways that do not merge");
        }
        return null;
      }
      node = new NodeState(names.name(key), nowMicros());
      nodes.put(key, node);
    }
    learnName(key, node);
    return node;
  }

  private void learnName(int key, NodeState node) {
    if (!node.named && (key == Fix.SOURCE || names.knows(key))) {
      rename(node, key == Fix.SOURCE ? Fix.SOURCE_ID : names.name(key));
    }
  }

  private void rename(NodeState node, String id) {
    if (node.awaitingName == null && !node.fix.isLost()) {
      // Ends the stand-in's track, so that those who follow the journal do not keep a ghost.
      journal.append(FixRow.lost(node.fix.timeMicros(), node.fix.node(), node.fix.via()));
    }
    node.fix = node.fix.named(id);
    node.named = true;
    stopAwaitingName(node);
  }

  private void stopAwaitingName(NodeState node) {
    if (node.awaitingName != null) {
      node.awaitingName.forEach(row -> journal.append(row.named(node.fix.node())));
      node.awaitingName = null;
    }
  }
}
