package dev.fieldfix.io.recording;

import dev.fieldfix.model.Recorder;

/** Takes what a recording holds, in order: the inputs and steps, and the notes between them. */
public interface Playback extends Recorder {
  /** Takes an anchor that the node knew by now, in case the input that told it is missing. */
  default void onKnownAnchor(int anchor, double x, double y, double z) {}

  /** Takes the {@link Fingerprint} and place of a fix that the node published in the last step. */
  default void onPublished(int node, int fingerprint, double x, double y) {}

  /** Says that records are missing here. */
  default void onGap() {}
}
