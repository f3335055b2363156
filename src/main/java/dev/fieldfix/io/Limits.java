package dev.fieldfix.io;

import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;

/** The sizes past which a file is refused. */
public final class Limits {
  /** The most different ids in one table. */
  public static final int IDS = 5_000;

  static final int LINE_LENGTH = 65_536;
  static final int PADDING = 1 << 24;
  static final int TRUTH_ROWS = 5_000_000;
  static final int TOML_CHARACTERS = 1 << 18;

  private Limits() {}

  /** Returns room for the ids of a file command's anchors, log and truth. */
  public static Names newNames() {
    return new Names(2 * IDS + Site.MAX_ANCHORS);
  }
}
