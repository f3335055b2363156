package dev.fieldfix.sim.serial;

import dev.fieldfix.hal.DeviceException;
import dev.fieldfix.hal.SerialLine;

/** A module as the host's port sees it. It catches up with its clock whenever it is called. */
public abstract class EmulatedModule implements SerialLine {
  private static final int MOST_ROUNDS_BEHIND = 100;

  final UwbScene scene;
  final Transmitter out = new Transmitter();
  private final int baud;
  private final long bootNanos;
  private long roundNanos;
  private long rounds;
  private long received;
  private boolean plugged = true;
  private boolean garbled;

  EmulatedModule(UwbScene scene, int baud) {
    this.scene = scene;
    this.baud = baud;
    bootNanos = scene.clock.nanos();
    roundNanos = bootNanos;
  }

  /** Measures once, and reports if it is set to. */
  abstract void range(long timeNanos);

  /** Takes what the host wrote in one piece. */
  void receive(byte[] bytes, int offset, int length) {}

  /** Returns to the state after power-up. */
  void powerUp() {}

  /** Returns the port's opener at a speed. At any but the module's own, bytes are garbled. */
  public final Opener at(int hostBaud) {
    return () -> {
      if (!plugged) {
        throw new DeviceException("the emulated module is unplugged");
      }
      garbled = hostBaud != baud;
      catchUp();
      out.clear();
      return this;
    };
  }

  /** Pulls or inserts the cable, which also carries the power. */
  public final void setPlugged(boolean plugged) {
    this.plugged = plugged;
    powerUp();
  }

  /** Returns how many bytes the host has sent. */
  public final long bytesReceived() {
    return received;
  }

  @Override
  public final int read(byte[] into, int offset, int length) {
    if (!plugged) {
      return -1;
    }
    catchUp();
    int count = out.take(into, offset, length);
    for (int i = 0; garbled && i < count; i++) {
      into[offset + i] = (byte) (into[offset + i] | 0x98);
    }
    return count;
  }

  @Override
  public final int write(byte[] bytes, int offset, int length) {
    if (!plugged) {
      return 0;
    }
    catchUp();
    received += length;
    if (!garbled) {
      receive(bytes, offset, length);
    }
    return length;
  }

  final long rounds() {
    return rounds;
  }

  final long uptimeMillis(long timeNanos) {
    return (timeNanos - bootNanos) / 1_000_000;
  }

  private void catchUp() {
    long nowNanos = scene.clock.nanos();
    roundNanos = Math.max(roundNanos, nowNanos - MOST_ROUNDS_BEHIND * scene.periodNanos);
    while (nowNanos - roundNanos >= scene.periodNanos) {
      roundNanos += scene.periodNanos;
      range(roundNanos);
      rounds++;
    }
  }
}
