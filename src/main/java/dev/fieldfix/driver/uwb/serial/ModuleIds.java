package dev.fieldfix.driver.uwb.serial;

import dev.fieldfix.model.Names;

/**
 * The ids that modules use, packed in an int, and their names: four hex digits for an address
 * ({@code CD37}), or a role's letter and a number ({@code A0}, {@code T1}).
 */
final class ModuleIds {
  static final int NONE = -1;

  private final Names names;
  private final byte[] text = new byte[6];

  ModuleIds(Names names) {
    this.names = names;
  }

  static int address(long address) {
    return (int) (address & 0xFFFF);
  }

  static int numbered(char role, long number) {
    return (role << 16) | address(number);
  }

  static int anchor(long number) {
    return numbered('A', number);
  }

  static int tag(long number) {
    return numbered('T', number);
  }

  /** Returns an id's key, and remembers its name. */
  int key(int id) {
    int role = id >>> 16;
    int radix = role == 0 ? 16 : 10;
    int leastDigits = role == 0 ? 4 : 1;
    int at = text.length;
    for (int rest = id & 0xFFFF; rest > 0 || text.length - at < leastDigits; rest /= radix) {
      text[--at] = (byte) "0123456789ABCDEF".charAt(rest % radix);
    }
    if (role != 0) {
      text[--at] = (byte) role;
    }
    return names.intern(text, at, text.length - at);
  }

  /** Returns an id's name. Allocates. */
  String name(int id) {
    return names.name(key(id));
  }
}
