package dev.fieldfix.radio;

/** What a radio counts. */
public enum RadioCount {
  FRAMES_SENT,
  BYTES_SENT,
  /** Frames from a peer that has proved itself live, each taken once. */
  ACCEPTED,
  /** Frames with a wrong tag: forged, damaged or made with another key. */
  FORGED,
  /** Frames or messages too short for their contents. */
  MALFORMED,
  /** Frames of another version, or of another protocol. */
  OTHER_VERSION,
  /** Frames of a live session that were taken before, or are too far behind to tell. */
  REPLAYED,
  /** Frames of a session that has not answered a challenge: just started, or a recording. */
  UNPROVEN,
  /** Frames from a new peer while the table is full of live ones. */
  CROWDED_OUT,
  /** Messages of a type that this version does not know. */
  UNKNOWN_MESSAGES,
  /** Messages taken on for relaying. */
  RELAYED,
  /** Messages that a newer one replaced before they were sent. */
  SUPERSEDED,
  /** Messages that found the outbox full, or grew stale in it. */
  DROPPED
}
