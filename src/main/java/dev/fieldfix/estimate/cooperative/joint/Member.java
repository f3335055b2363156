package dev.fieldfix.estimate.cooperative.joint;

import dev.fieldfix.model.Fix;
import org.jspecify.annotations.Nullable;

/** What the tracker knows of one end of a range, apart from its estimate. */
final class Member {
  static final long NEVER = Long.MIN_VALUE;

  final int key;

  /** Its place in the filters, or -1 for an anchor. */
  final int slot;

  /** An anchor's position; for a node on a plane, only the height counts. */
  final double[] fixed = new double[3];

  /** The measured velocity or acceleration that holds now. */
  final double[] input = new double[3];

  /** Whether it has reported any such input. */
  boolean steered;

  boolean tracked;
  long heardNanos;

  /** When a range last agreed with its track. */
  long supportedNanos = NEVER;

  /** The usual time between its ranges. */
  double gapSeconds;

  /** Whether recent ranges, in enough directions, tie it to an anchor. */
  boolean supported;

  boolean ambiguous;

  /** While ambiguous, the last survey's fix, whose ellipse takes in the other position. */
  @Nullable Fix doubt;

  /** How many ranges its track has met since it started. */
  long fused;

  /** The recent share of its ranges that were outliers. */
  double misfit;

  /** How many surveys in a row put it elsewhere. */
  int contradictions;

  int resets;

  Member(int key, int slot) {
    this.key = key;
    this.slot = slot;
  }

  Member(Member other) {
    this(other.key, other.slot);
    System.arraycopy(other.fixed, 0, fixed, 0, fixed.length);
    System.arraycopy(other.input, 0, input, 0, input.length);
    steered = other.steered;
    tracked = other.tracked;
    heardNanos = other.heardNanos;
    supportedNanos = other.supportedNanos;
    gapSeconds = other.gapSeconds;
    supported = other.supported;
    ambiguous = other.ambiguous;
    doubt = other.doubt;
    fused = other.fused;
    misfit = other.misfit;
    contradictions = other.contradictions;
    resets = other.resets;
  }

  void steer(Event.Moved moved) {
    steered = true;
    input[0] = moved.x();
    input[1] = moved.y();
    input[2] = moved.z();
  }

  boolean isAnchor() {
    return slot < 0;
  }

  boolean isPlaced() {
    return isAnchor() || tracked;
  }
}
