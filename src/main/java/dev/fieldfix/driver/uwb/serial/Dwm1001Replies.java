package dev.fieldfix.driver.uwb.serial;

import java.util.function.Consumer;

/** Replies of the DWM1001's binary API: a result, then items of type, length and value. */
final class Dwm1001Replies extends FrameParser {
  private static final int RESULT = 0x40;
  private static final int POSITION = 0x41;
  private static final int ANCHOR_RANGES = 0x48;
  private static final int TAG_RANGES = 0x49;
  private static final int STATUS = 0x5A;
  private static final int HIGHEST_ERROR = 5;
  private static final int HIGHEST_QUALITY = 100;

  private boolean inReply;
  private long replies;
  private long statuses;
  private boolean hasNewLocation;
  private long lastFingerprint;

  Dwm1001Replies(Consumer<Round> sink) {
    super(SerialFormat.DWM1001_TLV, sink);
  }

  /** Returns how many requests were answered, refusals included. */
  long replies() {
    return replies;
  }

  /** Returns how many status items came. */
  long statuses() {
    return statuses;
  }

  /** Returns whether a status has announced a location that is yet to be fetched. */
  boolean hasNewLocation() {
    return hasNewLocation;
  }

  @Override
  int parseFrame(int available) {
    int length = u8(0) == RESULT ? result(available) : inReply ? item(available) : NO_FRAME;
    inReply &= length != NO_FRAME;
    return length;
  }

  private int result(int available) {
    if (available < 3) {
      return INCOMPLETE;
    }
    if (u8(1) != 1 || u8(2) > HIGHEST_ERROR) {
      return NO_FRAME;
    }
    replies++;
    inReply = u8(2) == 0;
    if (u8(2) == 1 && records() == 0) {
      explain(
          "a DWM1001 in its binary mode refuses what it is sent (40 01 01): its shell is not open");
    }
    return 3;
  }

  private int item(int available) {
    int length = available < 2 ? Integer.MAX_VALUE : 2 + u8(1);
    if (holdsNextReply(Math.min(available, length))) {
      return NO_FRAME;
    }
    if (available < length) {
      return INCOMPLETE;
    }
    if (u8(0) == TAG_RANGES || u8(0) == ANCHOR_RANGES) {
      boolean wellFormed = ranges(length, u8(0) == TAG_RANGES);
      emitIf(wellFormed);
      return wellFormed ? length : NO_FRAME;
    }
    if (u8(0) == STATUS && length > 2) {
      statuses++;
      hasNewLocation |= (u8(2) & 1) != 0;
      if ((u8(2) & 2) == 0) {
        explain(
            "the DWM1001 has not joined a network; check its network id, and that an initiator anchor is on");
      }
    }
    return length;
  }

  /** With no checksum, only the start of another reply inside an item shows that it was cut. */
  private boolean holdsNextReply(int length) {
    for (int i = 1; i + 5 <= length; i++) {
      if (u8(i) == RESULT
          && u16(i + 1) == 1
          && ((u8(i + 3) == POSITION && u8(i + 4) == 13)
              || (u8(i + 3) == STATUS && u8(i + 4) <= 2 && u8(i + 4) > 0))) {
        return true;
      }
    }
    return false;
  }

  private boolean ranges(int length, boolean fromTag) {
    int idBytes = fromTag ? 2 : 8;
    int entryBytes = fromTag ? 20 : 13;
    if (length < 3 || length < 3 + u8(2) * entryBytes) {
      return false;
    }
    round.begin();
    for (int i = 0; i < u8(2); i++) {
      int id = 3 + i * entryBytes;
      int range = id + idBytes;
      if (u8(range + 4) > HIGHEST_QUALITY) {
        return false;
      }
      Round.Entry entry =
          round.add(ModuleIds.address(u16(id)), i32(range) == 0 ? Double.NaN : i32(range) / 1e3);
      if (fromTag) {
        entry.place(i32(range + 5) / 1e3, i32(range + 9) / 1e3, i32(range + 13) / 1e3);
      }
    }
    round.repeat = !hasNewLocation && round.fingerprint() == lastFingerprint;
    lastFingerprint = round.fingerprint();
    hasNewLocation = false;
    return true;
  }
}
