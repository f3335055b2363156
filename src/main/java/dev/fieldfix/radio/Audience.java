package dev.fieldfix.radio;

import dev.fieldfix.model.Inputs;

/** Takes the messages of accepted frames: a node's loop, or a gateway. */
interface Audience {
  /** Takes the frame's present message, and returns false if its body makes no sense. */
  boolean hear(Kind kind, Frame frame, long timeNanos, Inputs heard);

  /** Takes the news that two live nodes use one key. */
  void onTwin(int key, long nowNanos);
}
