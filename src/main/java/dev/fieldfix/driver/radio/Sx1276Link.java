package dev.fieldfix.driver.radio;

import dev.fieldfix.hal.DeviceException;
import dev.fieldfix.hal.OutputPin;
import dev.fieldfix.hal.SpiDevice;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.RadioLink;
import java.util.Locale;

/**
 * An SX1276 or RFM95 in LoRa mode. It polls the chip's flags, so it needs no interrupt line, and it
 * sets the chip up again after a brown-out or a transmission that never ends.
 */
public final class Sx1276Link implements RadioLink {
  private static final long MILLISECOND = 1_000_000;
  private static final long SETTLING_NANOS = 10 * MILLISECOND;
  private static final long CHECK_EVERY_NANOS = 1000 * MILLISECOND;
  private static final int LARGEST_PACKET = 255;

  private enum State {
    OFF,
    RESETTING,
    WAKING,
    ENTERING_LORA,
    RECEIVING,
    SENDING
  }

  private final SpiDevice spi;
  private final OutputPin reset;
  private final LoraSettings settings;
  private final Log log;
  private final Sx1276Chip chip;
  private final byte[] packet = new byte[LARGEST_PACKET];
  private State state = State.OFF;
  private String problem = "";
  private int absentVersion = -1;
  private long nowNanos;
  private long dueNanos = Long.MIN_VALUE;
  private long deadlineNanos;
  private boolean incoming;
  private long incomingSinceNanos;
  private int packetLength;
  private int rssiDbm;
  private long sent;
  private long received;
  private long damaged;

  public Sx1276Link(SpiDevice spi, OutputPin reset, LoraSettings settings, Log log) {
    this.spi = spi;
    this.reset = reset;
    this.settings = settings;
    this.log = log;
    chip = new Sx1276Chip(spi, settings);
  }

  @Override
  public int poll(long timeNanos) {
    nowNanos = timeNanos;
    if (nowNanos < dueNanos) {
      return 0;
    }
    dueNanos = nowNanos + MILLISECOND;
    try {
      switch (state) {
        case OFF -> {
          reset.set(false);
          state = State.RESETTING;
        }
        case RESETTING -> {
          reset.set(true);
          settleInto(State.WAKING);
        }
        case WAKING -> identify();
        case ENTERING_LORA -> configure();
        case RECEIVING -> listen();
        case SENDING -> awaitSent();
      }
    } catch (DeviceException e) {
      fail(String.valueOf(e.getMessage()));
    }
    return 0;
  }

  @Override
  public boolean send(byte[] frame, int length) {
    try {
      if (state == State.RECEIVING) {
        listen(); // Sending would overwrite a packet in the FIFO, or cut off one on its way.
      }
      if (state != State.RECEIVING || incoming) {
        return false;
      }
      chip.transmit(frame, length);
    } catch (DeviceException e) {
      fail(String.valueOf(e.getMessage()));
      return false;
    }
    state = State.SENDING;
    dueNanos = nowNanos + airTimeNanos(length);
    deadlineNanos = dueNanos + CHECK_EVERY_NANOS;
    return true;
  }

  @Override
  public int receive(byte[] into) {
    int length = Math.min(packetLength, into.length);
    System.arraycopy(packet, 0, into, 0, length);
    packetLength = 0;
    return length;
  }

  @Override
  public int maxFrameBytes() {
    return settings.frameBytes();
  }

  @Override
  public long airTimeNanos(int length) {
    return settings.airTimeNanos(length);
  }

  @Override
  public double dutyCycle() {
    return settings.dutyCycle();
  }

  @Override
  public boolean isWorking() {
    return state == State.RECEIVING || state == State.SENDING;
  }

  @Override
  public String describe() {
    if (!isWorking()) {
      return problem.isEmpty() ? "the SX1276 is starting" : problem;
    }
    return String.format(
        Locale.ROOT,
        "SX1276 at %s: %d frames sent, %d received, %d damaged%s",
        settings.describe(),
        sent,
        received,
        damaged,
        received > 0 ? ", the last at " + rssiDbm + " dBm" : "");
  }

  @Override
  public void close() {
    try {
      if (isWorking()) {
        chip.setMode(Sx1276Chip.SLEEP);
      }
    } catch (DeviceException e) {
      log.warning("the SX1276 was left awake: " + e.getMessage());
    } finally {
      state = State.OFF;
      dueNanos = Long.MAX_VALUE;
      spi.close();
    }
  }

  private void identify() {
    int version = chip.version();
    if (version == Sx1276Chip.VERSION) {
      absentVersion = -1;
      chip.enterLora();
      settleInto(State.ENTERING_LORA);
    } else if (version == absentVersion) {
      fail(problem);
    } else {
      absentVersion = version;
      fail(
          String.format(
              "no SX1276 answers: its version reads 0x%02X, not 0x12;"
                  + " check the board's seating, the chip select and the reset pin",
              version));
    }
  }

  private void configure() {
    if (chip.isIn(Sx1276Chip.SLEEP)) {
      chip.configure();
      chip.setMode(Sx1276Chip.STANDBY);
      startReceiving();
    } else {
      fail("the SX1276 does not enter LoRa mode; check its wiring, or lower the SPI speed");
    }
  }

  private void listen() {
    int flags = chip.flags();
    if (nowNanos >= deadlineNanos) {
      deadlineNanos = nowNanos + CHECK_EVERY_NANOS;
      if (!chip.isIn(Sx1276Chip.RECEIVE)) {
        fail("the SX1276 lost its settings and is being restarted; check its power supply");
        return;
      }
    }
    if ((flags & Sx1276Chip.RECEIVED) != 0) {
      chip.clear(flags);
      incoming = false;
      if ((flags & Sx1276Chip.CRC_ERROR) != 0) {
        damaged++;
      } else {
        packetLength = chip.readPacket(packet);
        rssiDbm = chip.packetRssiDbm();
        received++;
      }
    } else if (!incoming) {
      incoming = (flags & Sx1276Chip.HEADER_HEARD) != 0;
      incomingSinceNanos = nowNanos;
    } else if (nowNanos - incomingSinceNanos > airTimeNanos(LARGEST_PACKET)) {
      chip.clear(flags);
      incoming = false;
    }
  }

  private void awaitSent() {
    if ((chip.flags() & Sx1276Chip.SENT) != 0) {
      sent++;
      problem = "";
      startReceiving();
    } else if (nowNanos > deadlineNanos) {
      fail("the SX1276 did not finish sending and is being restarted; check its power supply");
    }
  }

  private void startReceiving() {
    chip.clear(0xFF);
    chip.setMode(Sx1276Chip.RECEIVE);
    state = State.RECEIVING;
    incoming = false;
    deadlineNanos = nowNanos + CHECK_EVERY_NANOS;
  }

  private void settleInto(State next) {
    state = next;
    dueNanos = nowNanos + SETTLING_NANOS;
  }

  private void fail(String reason) {
    if (!reason.equals(problem)) {
      problem = reason;
      log.warning(reason);
    }
    state = State.OFF;
    dueNanos = nowNanos + CHECK_EVERY_NANOS;
  }
}
