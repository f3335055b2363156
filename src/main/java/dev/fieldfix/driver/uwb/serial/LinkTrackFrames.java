package dev.fieldfix.driver.uwb.serial;

import java.util.function.Consumer;

/** Nooploop LinkTrack frames. An 8-bit sum is weak, so lengths and roles are checked as well. */
final class LinkTrackFrames extends FrameParser {
  private static final int HEADER = 0x55;
  private static final int ANCHOR_FRAME = 0;
  private static final int TAG_FRAME = 1;
  private static final int NODE_FRAME_0 = 2;
  private static final int NODE_FRAME_1 = 3;
  private static final int NODE_FRAME_2 = 4;
  private static final int NODE_FRAME_3 = 5;

  /** By role: node, anchor, tag, console, the data modes' master and slave, and monitor. */
  private static final String ROLE_LETTERS = "NATCMSO";

  private static final int TAG_ROLE = 2;
  private static final int ANCHOR_SLOTS = 8;
  private static final int TAG_SLOTS = 30;
  private static final int TAG_SLOT_BYTES = 27;
  private static final int EMPTY_SLOT = 0xFF;
  private static final int ANCHOR_FRAME_END = 0xEE;

  LinkTrackFrames(Consumer<Round> sink) {
    super(SerialFormat.LINKTRACK, sink);
  }

  @Override
  int parseFrame(int available) {
    if (u8(0) != HEADER) {
      return NO_FRAME;
    }
    int length = available < 5 ? INCOMPLETE : claimedLength();
    if (length <= 0 || available < length) {
      return Math.min(length, INCOMPLETE);
    }
    if (!(u8(1) == ANCHOR_FRAME ? isAnchorFrame(length) : sumFits(length))) {
      emitIf(false);
      return NO_FRAME;
    }
    return switch (u8(1)) {
      case ANCHOR_FRAME -> anchorFrame(length);
      case TAG_FRAME -> tagFrame(length);
      case NODE_FRAME_2 -> nodeFrame(length, 102, 118, 13);
      case NODE_FRAME_3 -> nodeFrame(length, 6, 20, 7);
      default -> {
        rangeless(
            "LinkTrack node frames 0 and 1 carry user data and positions, and no ranges; choose"
                + " Node_Frame2, Node_Frame3 or Tag_Frame0 in the vendor's configuration program");
        yield length;
      }
    };
  }

  private int claimedLength() {
    return switch (u8(1)) {
      case ANCHOR_FRAME -> isTagSlot(2) ? 896 : NO_FRAME;
      case TAG_FRAME -> isRole(3) ? 128 : NO_FRAME;
      case NODE_FRAME_0, NODE_FRAME_1 -> nodeFrameLength(12, 1);
      case NODE_FRAME_2 -> nodeFrameLength(120, 13);
      case NODE_FRAME_3 -> nodeFrameLength(22, 7);
      default -> NO_FRAME;
    };
  }

  private int nodeFrameLength(int fixedBytes, int blockBytes) {
    int length = u16(2);
    boolean fits =
        length >= fixedBytes && length <= LONGEST_FRAME && (length - fixedBytes) % blockBytes == 0;
    return fits && isRole(4) ? length : NO_FRAME;
  }

  private boolean sumFits(int length) {
    int sum = 0;
    for (int i = 0; i < length - 1; i++) {
      sum += u8(i);
    }
    return (sum & 0xFF) == u8(length - 1);
  }

  private boolean isAnchorFrame(int length) {
    boolean fits = u8(length - 1) == ANCHOR_FRAME_END && isRole(length - 2);
    for (int slot = 0; slot < TAG_SLOTS; slot++) {
      fits &= isTagSlot(2 + slot * TAG_SLOT_BYTES);
    }
    return fits;
  }

  /** A slot holds an id, a role, a position of 9 bytes, and 8 ranges in centimetres. */
  private int anchorFrame(int length) {
    long before = records();
    for (int slot = 0; slot < TAG_SLOTS; slot++) {
      int at = 2 + slot * TAG_SLOT_BYTES;
      if (u8(at) != EMPTY_SLOT) {
        round.begin(ModuleIds.tag(u8(at)), false, u32(879));
        for (int anchor = 0; anchor < ANCHOR_SLOTS; anchor++) {
          addIfMeasured(anchor, u16(at + 11 + 2 * anchor) / 1e2);
        }
        emitIf(true);
      }
    }
    if (records() == before) {
      rangeless("this LinkTrack anchor hears no tag; check that one is on and in range");
    }
    return length;
  }

  private int tagFrame(int length) {
    round.begin(id(3, 2), true, u32(108));
    for (int anchor = 0; anchor < ANCHOR_SLOTS; anchor++) {
      addIfMeasured(anchor, i24(22 + 3 * anchor) / 1e3);
    }
    emitIf(true);
    return length;
  }

  private int nodeFrame(int length, int timeAt, int countAt, int blockBytes) {
    boolean fits = length == countAt + 2 + u8(countAt) * blockBytes;
    round.begin(id(4, 5), true, u32(timeAt));
    for (int at = countAt + 1; fits && at < length - 1; at += blockBytes) {
      fits = isRole(at);
      if (fits && i24(at + 2) != 0) {
        Round.Entry entry = round.add(id(at, at + 1), i24(at + 2) / 1e3);
        entry.firstPathPowerDbm = u8(at + 5) / -2.0;
        entry.rxPowerDbm = u8(at + 6) / -2.0;
      }
    }
    emitIf(fits);
    return fits ? length : NO_FRAME;
  }

  private void addIfMeasured(int anchor, double metres) {
    if (metres != 0) {
      round.add(ModuleIds.anchor(anchor), metres);
    }
  }

  private boolean isTagSlot(int at) {
    return u8(at) == EMPTY_SLOT || u8(at + 1) == TAG_ROLE;
  }

  private boolean isRole(int at) {
    return u8(at) < ROLE_LETTERS.length();
  }

  private int id(int roleAt, int numberAt) {
    return ModuleIds.numbered(ROLE_LETTERS.charAt(u8(roleAt)), u8(numberAt));
  }
}
