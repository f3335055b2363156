package dev.fieldfix.radio;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.Allocation;
import java.nio.ByteBuffer;
import java.util.Random;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;

class SiteKeyTest {
  @Test
  void aTagIsTheStartOfThePlatformsHmac() throws Exception {
    Random random = new Random(1);
    byte[] secret = new byte[32];
    byte[] message = new byte[310];
    Mac mac = Mac.getInstance("HmacSHA256");
    for (int length = 0; length < 300; length++) {
      random.nextBytes(secret);
      random.nextBytes(message);
      mac.init(new SecretKeySpec(secret, "HmacSHA256"));
      mac.update(message, 3, length);
      assertThat(new SiteKey(secret).tag(message, 3, length))
          .isEqualTo(ByteBuffer.wrap(mac.doFinal()).getLong());
    }
  }

  @Test
  void taggingAllocatesNothing() {
    SiteKey key = Field.key();
    byte[] message = new byte[64];
    assertThat(Allocation.bytes(1000, () -> key.tag(message, 0, 64))).isZero();
  }
}
