package dev.fieldfix.driver.uwb.serial;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;

/** An anchor's module reports every tag. One of them is this node; the others keep their names. */
final class TagChoice {
  /** So many records of other tags, with none of the chosen one, suggest a mistyped name. */
  private static final int PATIENCE_RECORDS = 100;

  private final SerialSettings settings;
  private final int self;
  private final Names names;
  private final Log log;
  private int followed;
  private boolean heard;
  private long others;

  TagChoice(SerialSettings settings, int self, Names names, Log log) {
    this.settings = settings;
    this.self = self;
    this.names = names;
    this.log = log;
    followed = settings.tag() == null ? Names.NONE : Names.keyOf(settings.tag());
  }

  /** Returns the key that a tag's ranges go under. */
  int endFor(int tag) {
    followed = followed == Names.NONE ? tag : followed;
    if (tag == followed) {
      heard = true;
      return self;
    }
    others++;
    if (settings.tag() == null && others == 1) {
      log.warning(
          "%s reports %s as well as %s, which this node follows. Choose with the key tag under [uwb]"
              .formatted(settings.port(), names.name(tag), names.name(followed)));
    } else if (!heard && followed != self && others == PATIENCE_RECORDS) {
      log.warning(
          "%s reports %s, but never %s. Check the key tag under [uwb]"
              .formatted(settings.port(), names.name(tag), settings.tag()));
    }
    return tag;
  }
}
