package dev.fieldfix.radio;

import dev.fieldfix.model.Authenticator;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** One frame, being written or read: a header, any number of messages, and a tag. */
final class Frame {
  static final int VERSION = 1;
  static final int HEADER_BYTES = 12;
  static final int TAG_BYTES = 8;
  static final int MESSAGE_HEADER_BYTES = 4;

  /** What a relayed message carries besides: its origin, and the low bits of its first serial. */
  static final int ENVELOPE_BYTES = 8;

  /** The largest body that fits a 64-byte frame. */
  static final int BODY_BYTES = 64 - HEADER_BYTES - TAG_BYTES - MESSAGE_HEADER_BYTES;

  static final int REPORT_BYTES = BODY_BYTES - ENVELOPE_BYTES;
  static final int MAX_RELAYS = 7;
  static final int NO_ROUTE = 15;
  private static final int SERIAL_BYTES = 7;
  private static final int TYPE_BITS = 5;

  final byte[] array;

  /** While reading, its position and limit enclose the present message's body. */
  final ByteBuffer bytes;

  /** The sender's distance from a gateway, or {@link #NO_ROUTE}. */
  int hops;

  int sender;

  /** Counts the sender's frames modulo 2^56, from a random start in each session. */
  long serial;

  @Nullable Kind kind;
  int relays;
  long ageNanos;
  int origin;
  int originSerial;

  private final Authenticator key;
  private int next;
  private int end;

  Frame(int capacity, Authenticator key) {
    array = new byte[capacity];
    bytes = ByteBuffer.wrap(array);
    this.key = key;
  }

  /** Returns how far one serial is ahead of another, across the wrap. */
  static long ahead(long serial, long of) {
    return (serial - of) << 8 >> 8;
  }

  void begin(int ownHops, int self, long ownSerial) {
    bytes.clear().put((byte) (VERSION << 4 | ownHops)).putInt(self);
    Wire.putBytes(bytes, ownSerial, SERIAL_BYTES);
  }

  /** Returns the size of the largest body that still fits. */
  int room() {
    return bytes.remaining() - TAG_BYTES - MESSAGE_HEADER_BYTES;
  }

  /** Starts a message, whose body the caller then writes. */
  @SuppressWarnings("EnumOrdinal")
  ByteBuffer add(Kind type, int timesRelayed, int bodyBytes, long age) {
    bytes.put((byte) (timesRelayed << TYPE_BITS | type.ordinal())).put((byte) bodyBytes);
    Wire.putAge(bytes, age);
    return bytes;
  }

  /** Adds the tag and returns the frame's length. */
  int seal() {
    bytes.putLong(key.tag(array, 0, bytes.position()));
    return bytes.position();
  }

  /** Adds a wait to the ages in a sealed frame, and seals it again. */
  void age(long waitedNanos) {
    int tagAt = bytes.position() - TAG_BYTES;
    for (int at = HEADER_BYTES; at < tagAt; ) {
      long age = Wire.getAgeNanos(bytes.position(at + 2));
      Wire.putAge(bytes.position(at + 2), age + waitedNanos);
      at += MESSAGE_HEADER_BYTES + (bytes.get(at + 1) & 0xFF);
    }
    bytes.position(tagAt);
    seal();
  }

  /** Reads the header of what arrived in {@link #bytes}. Returns the fault, or null if none. */
  @Nullable RadioCount open(int length) {
    end = length - TAG_BYTES;
    if (end < HEADER_BYTES) {
      return RadioCount.MALFORMED;
    }
    int first = bytes.clear().get() & 0xFF;
    if (first >> 4 != VERSION) {
      return RadioCount.OTHER_VERSION;
    }
    if (bytes.getLong(end) != key.tag(array, 0, end)) {
      return RadioCount.FORGED;
    }
    hops = first & 0xF;
    sender = bytes.getInt();
    serial = Wire.getSigned(bytes, SERIAL_BYTES);
    int at = HEADER_BYTES;
    while (at < end) {
      int body = bytes.get(at + 1) & 0xFF;
      if ((bytes.get(at) & 0xFF) >> TYPE_BITS > 0 && body < ENVELOPE_BYTES) {
        return RadioCount.MALFORMED;
      }
      at += MESSAGE_HEADER_BYTES + body;
    }
    rewind();
    return at == end ? null : RadioCount.MALFORMED;
  }

  void rewind() {
    next = HEADER_BYTES;
  }

  /** Moves to the next message, if there is one. Its kind is null if this version has none. */
  boolean nextMessage() {
    if (next == end) {
      return false;
    }
    int first = bytes.clear().position(next).get() & 0xFF;
    kind = Kind.of(first & ((1 << TYPE_BITS) - 1));
    relays = first >> TYPE_BITS;
    next += MESSAGE_HEADER_BYTES + (bytes.get() & 0xFF);
    ageNanos = Wire.getAgeNanos(bytes);
    origin = relays > 0 ? bytes.getInt() : sender;
    originSerial = relays > 0 ? bytes.getInt() : (int) serial;
    bytes.limit(next);
    return true;
  }
}
