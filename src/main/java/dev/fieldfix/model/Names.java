package dev.fieldfix.model;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/**
 * The ids of nodes, anchors and channels, by their 32-bit keys.
 *
 * <p>A key is a hash of the id's UTF-8 bytes, so every node derives the same one unaided. The loop
 * and the radio deal in keys alone. Safe for any thread; only the methods that take or give a
 * {@code String} allocate.
 */
public final class Names {
  /** The longest id, in UTF-8 bytes. */
  public static final int MAX_BYTES = 64;

  /** The key of no id. */
  public static final int NONE = 0;

  private static final int UNNAMED_BYTES = 9;

  private final KeyIndex index;
  private final byte[] text;
  private final byte[] lengths;

  /** Makes room for {@code capacity} ids. Later ones get a key, and print as {@code #key}. */
  public Names(int capacity) {
    index = new KeyIndex(capacity);
    text = new byte[capacity * MAX_BYTES];
    lengths = new byte[capacity];
  }

  /** Returns the key of an id. */
  public static int keyOf(String id) {
    byte[] bytes = id.getBytes(StandardCharsets.UTF_8);
    return keyOf(bytes, 0, bytes.length);
  }

  /** Returns the key of an id in UTF-8: its 32-bit FNV-1a hash, with 0 replaced by 1. */
  public static int keyOf(byte[] id, int offset, int length) {
    int hash = 0x811C9DC5;
    for (int i = 0; i < length; i++) {
      hash = (hash ^ (id[offset + i] & 0xFF)) * 0x01000193;
    }
    return hash == NONE ? 1 : hash;
  }

  /**
   * Remembers an id that the user gave, and returns its key.
   *
   * @throws BadInputException if it is empty, too long, or shares its key with another id
   */
  public synchronized int intern(String id) {
    byte[] bytes = id.getBytes(StandardCharsets.UTF_8);
    if (bytes.length == 0 || bytes.length > MAX_BYTES) {
      throw new BadInputException(
          "an id must have 1 to "
              + MAX_BYTES
              + " bytes, and this one has "
              + bytes.length
              + "; rename it");
    }
    int key = intern(bytes, 0, bytes.length);
    int slot = index.find(key);
    int start = slot * MAX_BYTES;
    if (slot >= 0 && !Arrays.equals(text, start, start + lengths[slot], bytes, 0, bytes.length)) {
      throw new BadInputException(
          "the ids '" + name(key) + "' and '" + id + "' hash to the same key; rename one");
    }
    return key;
  }

  /** Remembers an id from a device, if it fits, and returns its key. */
  public synchronized int intern(byte[] id, int offset, int length) {
    int key = keyOf(id, offset, length);
    if (length <= MAX_BYTES && index.find(key) < 0) {
      int slot = index.add(key);
      if (slot >= 0) {
        System.arraycopy(id, offset, text, slot * MAX_BYTES, length);
        lengths[slot] = (byte) length;
      }
    }
    return key;
  }

  /** Returns whether the id behind a key is known. */
  public synchronized boolean knows(int key) {
    return index.find(key) >= 0;
  }

  /** Copies a key's id as UTF-8, at most {@link #MAX_BYTES} of it, and returns its length. */
  public synchronized int copy(int key, byte[] into, int offset) {
    int slot = index.find(key);
    if (slot >= 0) {
      System.arraycopy(text, slot * MAX_BYTES, into, offset, lengths[slot]);
      return lengths[slot];
    }
    into[offset] = '#';
    for (int i = 1; i < UNNAMED_BYTES; i++) {
      into[offset + i] = (byte) Character.forDigit((key >>> (32 - 4 * i)) & 0xF, 16);
    }
    return UNNAMED_BYTES;
  }

  /** Returns a key's id. */
  public String name(int key) {
    byte[] bytes = new byte[MAX_BYTES];
    return new String(bytes, 0, copy(key, bytes, 0), StandardCharsets.UTF_8);
  }
}
