package dev.fieldfix.model;

import java.util.Locale;

/** How far a fix can be trusted. */
public enum Status {
  /** Recent measurements support one position. */
  OK,
  /** Too few recent measurements: a prediction, with a growing ellipse. */
  COASTING,
  /** Separate positions fit alike; the fix holds the likeliest. */
  AMBIGUOUS,
  /** No usable position yet, or any more. */
  LOST;

  /** Returns the word that tables use. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
