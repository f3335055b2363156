package dev.fieldfix.radio;

import dev.fieldfix.model.Authenticator;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.DigestException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * A site's shared secret. A tag is the first 64 bits of HMAC-SHA256, built here on a reused digest
 * because {@code javax.crypto.Mac} allocates for every message. An instance serves one thread.
 */
public final class SiteKey implements Authenticator {
  /** The length of a key. */
  public static final int BYTES = 32;

  private static final int BLOCK_BYTES = 64;

  private final byte[] innerPad = new byte[BLOCK_BYTES];
  private final byte[] outerPad = new byte[BLOCK_BYTES];
  private final ByteBuffer digest = ByteBuffer.allocate(BYTES);
  private final MessageDigest sha256;

  /** Takes a secret of {@link #BYTES} bytes. */
  public SiteKey(byte[] secret) {
    if (secret.length != BYTES) {
      throw new IllegalArgumentException("a site key has 32 bytes, not " + secret.length);
    }
    for (int i = 0; i < BLOCK_BYTES; i++) {
      int keyByte = i < BYTES ? secret[i] : 0;
      innerPad[i] = (byte) (keyByte ^ 0x36);
      outerPad[i] = (byte) (keyByte ^ 0x5C);
    }
    try {
      sha256 = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java runtime has SHA-256", e);
    }
  }

  /** Returns a separate key for one purpose, so that a tag made for it is good for no other. */
  public SiteKey derive(String purpose) {
    byte[] label = purpose.getBytes(StandardCharsets.UTF_8);
    tag(label, 0, label.length);
    return new SiteKey(digest.array());
  }

  @Override
  public long tag(byte[] message, int offset, int length) {
    hash(innerPad, message, offset, length);
    hash(outerPad, digest.array(), 0, BYTES);
    return digest.getLong(0);
  }

  private void hash(byte[] pad, byte[] message, int offset, int length) {
    sha256.update(pad);
    sha256.update(message, offset, length);
    try {
      sha256.digest(digest.array(), 0, BYTES);
    } catch (DigestException e) {
      throw new IllegalStateException("SHA-256 gives 32 bytes", e);
    }
  }
}
