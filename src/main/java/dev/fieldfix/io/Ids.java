package dev.fieldfix.io;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** One table's ids: their keys, their limit, and warnings of those that look mangled. */
final class Ids {
  /** What Cyrillic or East Asian text becomes when read as Windows-1252. */
  private static final Pattern MANGLED =
      Pattern.compile(
          "[\\xa1-\\xff\\x{152}-\\x{192}\\x{2013}-\\x{203a}]{4}|\\x{fffd}"
              + "|[\\xa1-\\xbf]\\P{ASCII}|\\P{ASCII}[\\xa1-\\xbf]");

  private static final int MOST_WARNINGS = 5;

  private final Names names;
  private final Log log;
  private final Map<String, Integer> keys = new HashMap<>();
  private final Map<String, String> byLooks = new HashMap<>();
  private int warnings;

  Ids(Names names, Log log) {
    this.names = names;
    this.log = log;
  }

  /** Returns a cell's key. A refusal has no place in it yet. */
  int key(String cell, Column column) {
    Integer known = keys.get(cell);
    if (known != null) {
      return known;
    }
    if (cell.isEmpty()) {
      throw new BadInputException(
          "the id under " + Cells.show(column.title()) + " is empty; fill it in");
    }
    if (keys.size() == Limits.IDS) {
      throw new BadInputException(
          "more than the limit of "
              + Limits.IDS
              + " different ids; check that "
              + Cells.show(column.title())
              + " holds ids, or split the file");
    }
    String id = Normalizer.normalize(IdCell.unguard(cell), Normalizer.Form.NFC);
    int key = names.intern(id);
    keys.put(cell, key);
    String looks = Normalizer.normalize(id, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    String twin = byLooks.putIfAbsent(looks.replaceFirst("\\.$", ""), id);
    if (twin != null && !twin.equals(id)) {
      warn(
          Cells.show(twin)
              + " and "
              + Cells.show(id)
              + " count as two ids; if they are one, spell them alike");
    }
    if (MANGLED.matcher(id).find()) {
      warn(
          "the id "
              + Cells.show(id)
              + " seems to be in an unknown encoding; save the file as UTF-8");
    }
    return key;
  }

  Set<String> seen() {
    return keys.keySet();
  }

  private void warn(String message) {
    if (warnings++ < MOST_WARNINGS) {
      log.warning(message);
    }
  }
}
