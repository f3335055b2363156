package dev.fieldfix.cli.demo;

import dev.fieldfix.cli.demo.Member.Role;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.Wander;
import java.util.List;

/**
 * The scene: a field of 64 by 40 m with all its anchors in the western half, so that the nodes in
 * the east hear two anchors or fewer.
 */
final class Field {
  static final double NODE_HEIGHT = 1;
  static final double UWB_REACH_METRES = 36;
  static final Space SPACE = Space.VOLUME.withHeights(NODE_HEIGHT, NODE_HEIGHT);
  static final Road VEHICLE = new Road(33, 20, 21, 8, 36);

  /** The anchors' ids are hex digits, since a DWM1001 knows its anchors by 16-bit addresses. */
  static final List<Member> MEMBERS =
      List.of(
          anchor("A001", 0, 0),
          anchor("A002", 26, 0),
          anchor("A003", 26, 40),
          anchor("A004", 0, 40),
          sensor("S1", 7, 11),
          sensor("S2", 8, 29),
          sensor("S3", 23, 20),
          sensor("S4", 34, 5),
          sensor("S5", 35, 35),
          sensor("S6", 43, 20),
          sensor("S7", 59, 9),
          sensor("S8", 60, 32),
          new Member("cart", Role.CART, new Wander(3, 5, 13, 20, 27, NODE_HEIGHT, 1)),
          new Member("rover", Role.ROVER, new Wander(5, 40, 4, 58, 36, NODE_HEIGHT, 1.2)));

  /** The nodes that track the vehicle. All could, but here they share one processor. */
  static final List<String> TRACKERS = List.of("S8", "cart");

  private static final double MAST_HEIGHT = 2.5;
  private static final int[] KEYS = MEMBERS.stream().mapToInt(Member::key).toArray();

  private Field() {}

  /** Returns what a node's anchors file would give it, which is all that it is told. */
  static Site survey(Names names) {
    Site site = new Site(MEMBERS.size(), true);
    for (Member member : anchors()) {
      Body mast = member.body();
      site.put(names.intern(member.id()), mast.x(0), mast.y(0), mast.z(0));
    }
    return site;
  }

  static List<Member> anchors() {
    return MEMBERS.stream().filter(Member::isAnchor).toList();
  }

  static List<Member> sensors() {
    return MEMBERS.stream().filter(member -> member.role() == Role.SENSOR).toList();
  }

  /** Returns the place of a node in {@link #MEMBERS}, or -1. */
  static int indexOf(int key) {
    for (int i = 0; i < KEYS.length; i++) {
      if (KEYS[i] == key) {
        return i;
      }
    }
    return -1;
  }

  static boolean inReach(Body one, Body other, long timeNanos) {
    return one.distanceTo(other, timeNanos) <= UWB_REACH_METRES;
  }

  private static Member anchor(String id, double x, double y) {
    return new Member(id, Role.ANCHOR, Body.at(x, y, MAST_HEIGHT));
  }

  private static Member sensor(String id, double x, double y) {
    return new Member(id, Role.SENSOR, Body.at(x, y, NODE_HEIGHT));
  }
}
