package dev.fieldfix.hal;

import dev.fieldfix.testing.Allocation;
import java.util.HexFormat;

/** Uses the stand-in header in a process of its own, and prints what it finds. */
public final class HeaderProbe {
  private HeaderProbe() {}

  public static void main(String[] args) throws InterruptedException {
    var provider = SpiPort.Provider.valueOf(args[0]);
    var port = new SpiPort(provider, 5, 0, 25, 0, 2_000_000);
    try (SpiChip chip = SpiChip.open(port)) {
      OutputPin reset = chip.openDrain(24);
      OutputPin lamp = chip.output(23, false);
      InputPin ready = chip.input(22);
      byte[] send = new byte[5];
      byte[] receive = new byte[5];
      chip.transfer(send, receive, 0);
      chip.setSpeed(8_000_000);
      chip.transfer(send, receive, 5);
      System.out.println("read " + HexFormat.of().formatHex(receive) + ", ready " + ready.isHigh());
      Runnable work =
          () -> {
            chip.setSpeed(8_000_000);
            chip.transfer(send, receive, 5);
            reset.set(false);
            lamp.set(ready.isHigh());
          };
      System.out.println("allocated " + Allocation.bytes(100, work) / 100 + " bytes");
      System.out.println("on a held bus a transfer is " + stateOnAHeldBus(chip));
      attempt(() -> SpiChip.open(port));
      if (provider == SpiPort.Provider.DIRECT) {
        attempt(() -> chip.output(4, false));
      }
    }
    attempt(() -> SpiChip.open(new SpiPort(provider, 5, 1, SpiPort.NO_PIN, 0, 1_000_000)));
    attempt(() -> SpiChip.open(new SpiPort(provider, 6, 2, SpiPort.NO_PIN, 0, 1_000_000)));
    try (SpiChip wrongMode = SpiChip.open(new SpiPort(provider, 5, 0, 25, 1, 1_000_000))) {
      attempt(() -> wrongMode.transfer(new byte[1], new byte[1], 1));
    }
  }

  private static Thread.State stateOnAHeldBus(SpiChip chip) throws InterruptedException {
    var other = new Thread(() -> chip.transfer(new byte[1], new byte[1], 1));
    Thread.State state;
    synchronized (SpiChip.busOf(chip)) {
      other.start();
      do {
        Thread.yield();
        state = other.getState();
      } while (state != Thread.State.BLOCKED && state != Thread.State.TERMINATED);
    }
    other.join();
    return state;
  }

  private static void attempt(Runnable action) {
    try {
      action.run();
    } catch (DeviceException e) {
      System.out.println(e.getMessage());
    }
  }
}
