package dev.fieldfix.hal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.Allocation;
import org.junit.jupiter.api.Test;

class LibcTest {
  @Test
  void aFailedCallLeavesItsErrorNumber() {
    assertThat(Libc.open("/nonexistent/device", Libc.O_RDWR)).isEqualTo(-1);
    assertThat(Libc.errno()).isEqualTo(Libc.ENOENT);
  }

  @Test
  void callsAllocateNothing() {
    int zeros = Libc.open("/dev/zero", Libc.O_RDWR);
    var buffer = new NativeBuffer(16);
    buffer.bytes.putLong(0, -1);
    assertThat(Libc.read(zeros, buffer.pointer, 8)).isEqualTo(8);
    assertThat(buffer.bytes.getLong(0)).isZero();
    Runnable calls =
        () -> {
          Libc.read(zeros, buffer.pointer, 8);
          Libc.ioctl(zeros, 0x8044B401, buffer.pointer);
          Libc.errno();
        };
    assertThat(Allocation.bytes(1000, calls)).isZero();
    assertThat(Libc.close(zeros)).isZero();
  }
}
