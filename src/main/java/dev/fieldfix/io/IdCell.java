package dev.fieldfix.io;

import dev.fieldfix.model.Names;

/** Writes an id as a CSV cell that a spreadsheet shows as text. Does not allocate. */
final class IdCell {
  private static final String FORMULA_STARTS = "=+-@\t\r";

  private final Names names;
  private final byte[] id = new byte[Names.MAX_BYTES];

  IdCell(Names names) {
    this.names = names;
  }

  /** Takes off the apostrophe that {@link #write} puts before a formula. */
  static String unguard(String cell) {
    boolean guarded =
        cell.length() > 1 && cell.charAt(0) == '\'' && FORMULA_STARTS.indexOf(cell.charAt(1)) >= 0;
    return guarded ? cell.substring(1) : cell;
  }

  void write(int key, TextBuffer into) {
    int length = names.copy(key, id, 0);
    boolean quoted = id[0] == '#' || id[0] == '/';
    boolean negativeNumber = id[0] == '-' && length > 1;
    for (int i = 0; i < length; i++) {
      byte b = id[i];
      quoted |= b == ',' || b == '"' || b == ';' || (b >= 0 && b < ' ');
      negativeNumber &= i == 0 || b == '.' || (b >= '0' && b <= '9');
    }
    if (quoted) {
      into.put('"');
    }
    if (FORMULA_STARTS.indexOf(id[0]) >= 0 && !negativeNumber) {
      into.put('\'');
    }
    for (int i = 0; i < length; i++) {
      if (id[i] == '"') {
        into.put('"');
      }
      into.put(id, i, 1);
    }
    if (quoted) {
      into.put('"');
    }
  }
}
