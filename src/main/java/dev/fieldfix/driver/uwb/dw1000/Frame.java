package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.driver.uwb.dw1000.Tally.Event;
import dev.fieldfix.model.Authenticator;
import dev.fieldfix.model.Names;
import org.jspecify.annotations.Nullable;

/** A ranging frame: an IEEE 802.15.4 broadcast whose layout docs/dw1000.md gives. */
final class Frame {
  static final int PAN = 0x4646;

  /** Where the part that depends on the kind starts. */
  static final int BODY = 35;

  private static final int DATA_WITH_SHORT_ADDRESSES = 0x8841;
  private static final int VERSION = 1;
  private static final int TAG_BYTES = 8;
  private static final Kind[] KINDS = Kind.values();

  final byte[] bytes;
  Kind kind = Kind.HELLO;
  int from;
  int to;

  /** Rises by one with each frame of a sender, from a random start in each run. */
  long nonce;

  /** The nonce of the frame that this one answers, which proves that it is fresh. */
  long echo;

  int bodyLength;

  private final Authenticator authenticator;

  /** The ordinal goes on the air. */
  enum Kind {
    HELLO,
    POLL,
    /** Carries the responder's id. */
    RESPONSE,
    /** Carries the initiator's id. */
    FINAL,
    /** Carries T2, T3 and T6. */
    REPORT,
    /** Carries T1, T4 and T5. */
    RESULT
  }

  Frame(byte[] bytes, Authenticator authenticator) {
    this.bytes = bytes;
    this.authenticator = authenticator;
  }

  /** Writes the header and the tag around the body, and returns the length. */
  int seal() {
    LittleEndian.put(bytes, 0, 2, DATA_WITH_SHORT_ADDRESSES);
    bytes[2] = (byte) nonce;
    LittleEndian.put(bytes, 3, 2, PAN);
    LittleEndian.put(bytes, 5, 2, 0xFFFF);
    LittleEndian.put(bytes, 7, 2, from & 0x7FFF);
    bytes[9] = VERSION;
    bytes[10] = (byte) kind.ordinal();
    LittleEndian.put(bytes, 11, 4, from);
    LittleEndian.put(bytes, 15, 4, to);
    LittleEndian.put(bytes, 19, 8, nonce);
    LittleEndian.put(bytes, 27, 8, echo);
    int end = BODY + bodyLength;
    LittleEndian.put(bytes, end, TAG_BYTES, authenticator.tag(bytes, 0, end));
    return end + TAG_BYTES;
  }

  /** Reads the fields of an authentic frame and returns null, or returns what is wrong with it. */
  @Nullable Event open(int length) {
    int end = length - TAG_BYTES;
    if (end < BODY
        || LittleEndian.get(bytes, 0, 2) != DATA_WITH_SHORT_ADDRESSES
        || LittleEndian.get(bytes, 3, 2) != PAN
        || bytes[9] != VERSION) {
      return Event.FOREIGN;
    }
    if (LittleEndian.get(bytes, end, TAG_BYTES) != authenticator.tag(bytes, 0, end)) {
      return Event.FORGED;
    }
    if ((bytes[10] & 0xFF) >= KINDS.length) {
      return Event.FOREIGN;
    }
    kind = KINDS[bytes[10]];
    from = (int) LittleEndian.get(bytes, 11, 4);
    to = (int) LittleEndian.get(bytes, 15, 4);
    nonce = LittleEndian.get(bytes, 19, 8);
    echo = LittleEndian.get(bytes, 27, 8);
    bodyLength = end - BODY;
    return from != Names.NONE && hasItsBody() ? null : Event.FOREIGN;
  }

  void putStamps(long first, long second, long third) {
    LittleEndian.put(bytes, BODY, Stamps.BYTES, first);
    LittleEndian.put(bytes, BODY + Stamps.BYTES, Stamps.BYTES, second);
    LittleEndian.put(bytes, BODY + 2 * Stamps.BYTES, Stamps.BYTES, third);
    bodyLength = 3 * Stamps.BYTES;
  }

  long stamp(int index) {
    return LittleEndian.get(bytes, BODY + index * Stamps.BYTES, Stamps.BYTES);
  }

  private boolean hasItsBody() {
    return switch (kind) {
      case HELLO, POLL -> true;
      case RESPONSE, FINAL -> Names.keyOf(bytes, BODY, bodyLength) == from;
      case REPORT, RESULT -> bodyLength >= 3 * Stamps.BYTES;
    };
  }
}
