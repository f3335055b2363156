package dev.fieldfix.hal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldfix.testing.Allocation;
import dev.fieldfix.testing.Await;
import dev.fieldfix.testing.Pty;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SerialPortsTest {
  @TempDir Path folder;
  private final byte[] buffer = new byte[256];

  @Test
  void everyByteValuePassesBothWaysUnchanged() {
    byte[] all = new byte[256];
    for (int i = 0; i < all.length; i++) {
      all[i] = (byte) i;
    }
    try (Pty pty = new Pty(folder.resolve("port"));
        SerialLine line = SerialPorts.opener(pty.path(), 115_200).open()) {
      var atHost = new ByteArrayOutputStream();
      var atDevice = new ByteArrayOutputStream();
      pty.send(all, all.length);
      assertThat(line.write(all, 0, all.length)).isEqualTo(all.length);
      Await.until(
          "the bytes",
          () -> {
            atHost.write(buffer, 0, line.read(buffer, 0, buffer.length));
            atDevice.writeBytes(pty.received());
            return atHost.size() + atDevice.size() >= 2 * all.length;
          });
      assertThat(atHost.toByteArray()).isEqualTo(all);
      assertThat(atDevice.toByteArray()).isEqualTo(all);
      Runnable exchange = () -> line.write(all, 0, 1 + line.read(buffer, 0, 1));
      assertThat(Allocation.bytes(200, exchange)).isZero();
    }
  }

  @Test
  void aFarEndThatNeverReadsDoesNotBlockAWrite() {
    try (Pty pty = new Pty(folder.resolve("port"));
        SerialLine line = SerialPorts.opener(pty.path(), 115_200).open()) {
      long taken = 0;
      for (int i = 0; i < 10_000; i++) {
        taken += line.write(buffer, 0, buffer.length);
      }
      assertThat(taken).isPositive().isLessThan(1_000_000);
    }
  }

  @Test
  void aBusyPortIsReportedWithItsHolder() {
    try (Pty pty = new Pty(folder.resolve("port"));
        SerialLine first = SerialPorts.opener(pty.path(), 115_200).open()) {
      assertThatThrownBy(SerialPorts.opener(pty.path(), 115_200)::open)
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll("is busy", "pid " + ProcessHandle.current().pid());
      assertThat(first.read(buffer, 0, 1)).isZero();
    }
  }

  @Test
  void eachOtherFailureHasItsOwnRemedy() throws IOException {
    assertThatThrownBy(SerialPorts.opener(folder + "/absent", 9600)::open)
        .hasMessageContainingAll("does not exist", "plug the device in");
    Path file = Files.createFile(folder.resolve("file"));
    assertThatThrownBy(SerialPorts.opener(file.toString(), 9600)::open)
        .hasMessageContaining("cannot be opened as a serial port");
    assertThat(SerialPorts.explain("port", file, 9600, 13)).contains("denied", "usermod -aG");
    assertThat(PortAdvice.missing("/dev/serial0")).contains("raspi-config");
    assertThat(PortAdvice.denied("/dev/serial0", "tty")).contains("login shell", "raspi-config");
    assertThat(PortAdvice.denied("/dev/serial0", "dialout")).contains("usermod -aG dialout");
  }

  @Test
  void anUnpluggedPortIsReopenedUnderItsStableName() {
    List<String> warnings = new ArrayList<>();
    try (Pty pty = new Pty(folder.resolve("port"));
        var line =
            new ReconnectingLine("port", SerialPorts.opener(pty.path(), 9600), warnings::add)) {
      assertThat(line.poll(0)).isTrue();
      pty.unplug();
      Await.until("the loss", () -> line.read(buffer, 0, 1) == 0 && !line.isOpen());
      assertThat(line.poll(1_000_000_000)).isFalse();
      pty.plugIn();
      assertThat(line.poll(2_000_000_000)).isTrue();
      pty.send(new byte[] {42}, 1);
      Await.until("a byte", () -> line.read(buffer, 0, 1) == 1);
      assertThat(warnings).hasSize(2);
      assertThat(warnings.get(0)).contains("is gone");
    }
  }

  @Test
  void aPortThatKeepsFailingIsTriedEverMoreSlowlyAndReportedOnce() {
    List<Long> attempts = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    long[] millis = {0};
    SerialLine dead =
        new SerialLine() {
          @Override
          public int read(byte[] into, int offset, int length) {
            return -1;
          }

          @Override
          public int write(byte[] bytes, int offset, int length) {
            return 0;
          }
        };
    SerialLine.Opener opener =
        () -> {
          attempts.add(millis[0]);
          return dead;
        };
    var line = new ReconnectingLine("port", opener, warnings::add);
    for (; millis[0] < 8000; millis[0]++) {
      line.poll(millis[0] * 1_000_000);
      line.read(buffer, 0, 1);
    }
    assertThat(attempts).containsExactly(0L, 100L, 300L, 700L, 1500L, 3100L, 5100L, 7100L);
    assertThat(warnings).hasSize(1);
  }
}
