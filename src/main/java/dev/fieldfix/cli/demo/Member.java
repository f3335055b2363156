package dev.fieldfix.cli.demo;

import dev.fieldfix.model.Names;
import dev.fieldfix.sim.Body;

/** One node of the field, and where it truly is. */
record Member(String id, Role role, Body body) {
  /** What a node is for, and so what it carries. */
  enum Role {
    /** Surveyed, with a DW1000. Its mast also holds an anchor for the serial module. */
    ANCHOR,
    /** Put down unsurveyed, with a DW1000 and a converter. */
    SENSOR,
    /** Moves, with a DW1000. */
    ROVER,
    /** Moves, with a DWM1001 on a serial port. */
    CART
  }

  int key() {
    return Names.keyOf(id);
  }

  boolean isAnchor() {
    return role == Role.ANCHOR;
  }

  boolean moves() {
    return role == Role.ROVER || role == Role.CART;
  }
}
