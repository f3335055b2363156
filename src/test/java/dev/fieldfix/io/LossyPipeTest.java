package dev.fieldfix.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.Await;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;

class LossyPipeTest {
  @Test
  void aStalledReaderCostsWholeRowsAndNeverBlocksTheWriter() {
    var gate = new Semaphore(0);
    var reader =
        new ByteArrayOutputStream() {
          @Override
          public void write(byte[] bytes, int offset, int length) {
            gate.acquireUninterruptibly();
            super.write(bytes, offset, length);
          }
        };
    try (LossyPipe pipe = LossyPipe.to(new PrintStream(reader), 10)) {
      for (int i = 0; i < 9; i++) {
        pipe.write(("r" + i + "\n").getBytes(US_ASCII), 0, 3);
      }
      assertThat(pipe.dropped()).isEqualTo(6);
      gate.release(1000);
      Await.until(
          "room",
          () -> {
            long dropped = pipe.dropped();
            pipe.write("end\n".getBytes(US_ASCII), 0, 4);
            return pipe.dropped() == dropped;
          });
      Await.until("the rest", () -> reader.size() == 13);
    }
    assertThat(reader.toString(US_ASCII)).isEqualTo("r0\nr1\nr2\nend\n");
  }

  @Test
  void aReaderThatHasGoneIsNoticed() {
    var target = new PrintStream(new ByteArrayOutputStream());
    target.close();
    try (LossyPipe pipe = LossyPipe.to(target, 10)) {
      pipe.write('x');
      Await.until("the failure", pipe::isBroken);
    }
  }
}
