package dev.fieldfix.driver.outlet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.hal.DeviceException;
import dev.fieldfix.hal.SerialLine;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SerialOutletTest implements SerialLine {
  private final StringBuilder carried = new StringBuilder();
  private final List<String> warnings = new ArrayList<>();
  private int room = 100;
  private boolean plugged = true;
  private final SerialOutlet outlet = new SerialOutlet("port", this::open, warnings::add);

  private SerialLine open() {
    if (!plugged) {
      throw new DeviceException("port is missing");
    }
    return this;
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    return plugged ? 0 : -1;
  }

  @Override
  public int write(byte[] bytes, int offset, int length) {
    int count = Math.min(room, length);
    room -= count;
    carried.append(new String(bytes, offset, count, StandardCharsets.US_ASCII));
    return count;
  }

  private boolean send(long seconds, String message) {
    outlet.poll(seconds * 1_000_000_000);
    return outlet.send(message.getBytes(StandardCharsets.US_ASCII), message.length());
  }

  @Test
  void aFullPortDropsWholeMessagesAndSaysSoOnce() {
    room = 3;
    assertThat(List.of(send(0, "first."), send(1, "second."), send(2, "third.")))
        .containsExactly(true, false, false);
    room = 100;
    send(3, "fourth.");
    assertThat(carried).hasToString("first.fourth.");
    assertThat(warnings).singleElement().asString().contains("is full");
  }

  @Test
  void aPortThatReturnsGetsNothingOld() {
    room = 3;
    send(0, "first.");
    plugged = false;
    assertThat(send(1, "second.")).isFalse();
    plugged = true;
    room = 100;
    send(5, "third.");
    assertThat(carried).hasToString("firthird.");
    assertThat(warnings).singleElement().asString().contains("is gone");
  }
}
