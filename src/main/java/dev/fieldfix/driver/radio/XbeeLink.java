package dev.fieldfix.driver.radio;

import dev.fieldfix.hal.ReconnectingLine;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.RadioLink;
import java.util.Locale;

/**
 * An XBee module in API mode. It asks the module whether frames are escaped, and keeps one
 * broadcast in flight at a time, so that waiting happens where newer data can replace older.
 */
public final class XbeeLink implements RadioLink {
  private static final long PATIENCE_NANOS = 2_000_000_000L;
  private static final long ZIGBEE_MEMORY_NANOS = 8_000_000_000L;
  private static final long AIR_NANOS_PER_BYTE = 32_000;
  private static final int OVERHEAD_BYTES = 18;
  private static final int BYTES_PER_CALL = 512;

  /** So many broadcasts in a row without a status show that the firmware lacks their type. */
  private static final int MOST_IGNORED = 3;

  /** Neither this nor its reply has a byte that needs escaping, so it works in both API modes. */
  private static final byte[] ASK_MODE = {0x08, 1, 'A', 'P'};

  /** Type, id, 64-bit and 16-bit destination, a radius of one hop, and options. */
  private static final byte[] BROADCAST = {0x10, 1, 0, 0, 0, 0, 0, 0, -1, -1, -1, -2, 1, 0};

  private static final byte[] OLDER_BROADCAST = {0x01, 1, -1, -1, 0};

  private static final int OLDER_RECEIVED_64 = 0x80;
  private static final int OLDER_RECEIVED_16 = 0x81;
  private static final int COMMAND_REPLY = 0x88;
  private static final int OLDER_STATUS = 0x89;
  private static final int MODEM_STATUS = 0x8A;
  private static final int STATUS = 0x8B;
  private static final int RECEIVED = 0x90;
  private static final int EXPLICIT_RECEIVED = 0x91;
  private static final int NOT_JOINED = 0x22;
  private static final int TOO_LARGE = 0x74;

  private final ReconnectingLine line;
  private final XbeeFirmware firmware;
  private final int baud;
  private final double dutyCycle;
  private final Log log;
  private final XbeeFraming framing = new XbeeFraming();
  private final byte[] request = new byte[XbeeFraming.LARGEST_DATA];
  private final byte[] output = new byte[XbeeFraming.LARGEST_FRAME];
  private final byte[] input = new byte[BYTES_PER_CALL];
  private int outputAt;
  private int outputEnd;
  private int inputAt;
  private int inputEnd;
  private int payloadAt;
  private int payloadEnd;
  private long nowNanos;
  private long askedNanos;
  private boolean answered;
  private boolean awaiting;
  private boolean warned;
  private boolean warnedOfSize;
  private int ignored;
  private int delivery;
  private long sent;
  private long refused;
  private long received;

  /**
   * Takes over a line.
   *
   * @param dutyCycle the share of time to send in, or NaN for one that suits about eight modules
   */
  public XbeeLink(
      ReconnectingLine line, XbeeFirmware firmware, int baud, double dutyCycle, Log log) {
    this.line = line;
    this.firmware = firmware;
    this.baud = baud;
    this.log = log;
    double zigbeeShare = (double) airTimeNanos(firmware.payloadBytes) / ZIGBEE_MEMORY_NANOS;
    double suitable = firmware == XbeeFirmware.ZIGBEE ? zigbeeShare : 0.2;
    this.dutyCycle = Double.isNaN(dutyCycle) ? suitable : dutyCycle;
  }

  @Override
  public int poll(long timeNanos) {
    nowNanos = timeNanos;
    if (line.poll(nowNanos)) {
      askMode();
    }
    decode();
    if (awaiting && nowNanos - askedNanos > PATIENCE_NANOS && line.isOpen()) {
      if (!answered && !warned) {
        warned = true;
        log.warning(describe());
      } else if (answered && ++ignored == MOST_IGNORED) {
        log.warning(describe());
      }
      askMode();
    }
    return flush();
  }

  @Override
  public boolean send(byte[] frame, int length) {
    if (!answered || awaiting || !line.isOpen()) {
      return false;
    }
    byte[] header = firmware == XbeeFirmware.SERIES1 ? OLDER_BROADCAST : BROADCAST;
    System.arraycopy(header, 0, request, 0, header.length);
    System.arraycopy(frame, 0, request, header.length, length);
    ask(request, header.length + length);
    return true;
  }

  @Override
  public int receive(byte[] into) {
    decode();
    int length = Math.min(payloadEnd - payloadAt, into.length);
    System.arraycopy(framing.data, payloadAt, into, 0, length);
    payloadAt = payloadEnd;
    return length;
  }

  @Override
  public int maxFrameBytes() {
    return firmware.payloadBytes;
  }

  /** Counts the serial line at both ends, which is slower than the air. */
  @Override
  public long airTimeNanos(int length) {
    long serialNanosPerByte = 10_000_000_000L / baud;
    return (length + OVERHEAD_BYTES)
        * (2 * serialNanosPerByte + firmware.repeats * AIR_NANOS_PER_BYTE);
  }

  @Override
  public double dutyCycle() {
    return dutyCycle;
  }

  @Override
  public boolean isWorking() {
    return line.isOpen() && answered && ignored < MOST_IGNORED && delivery != NOT_JOINED;
  }

  @Override
  public String describe() {
    if (!line.isOpen()) {
      return line.problem();
    }
    if (!answered) {
      return "the XBee does not answer at " + baud + " baud; set AP=2 on it, and match baud to BD";
    }
    if (ignored >= MOST_IGNORED) {
      return "the XBee answers commands but ignores broadcasts; set firmware to what it runs,"
          + " which is series1 for a Series 1 or an early S2C";
    }
    if (delivery == NOT_JOINED) {
      return "the XBee has joined no network; check its ID, and that a coordinator is running";
    }
    return String.format(
        Locale.ROOT,
        "XBee with AP=%d: %d frames sent, %d refused%s, %d received, %d damaged",
        framing.escaped ? 2 : 1,
        sent,
        refused,
        delivery == 0 ? "" : String.format(" (status 0x%02X)", delivery),
        received,
        framing.damaged);
  }

  @Override
  public void close() {
    line.close();
  }

  private void askMode() {
    answered = false;
    framing.abandon();
    ask(ASK_MODE, ASK_MODE.length);
  }

  private void ask(byte[] data, int length) {
    outputAt = 0;
    outputEnd = framing.encode(data, length, output);
    awaiting = true;
    askedNanos = nowNanos;
    flush();
  }

  private int flush() {
    int written = outputAt < outputEnd ? line.write(output, outputAt, outputEnd - outputAt) : 0;
    outputAt += Math.max(0, written);
    return written > 0 ? 1 : 0;
  }

  /** Reads on until a payload waits to be taken, or the line runs dry. */
  private void decode() {
    for (int i = 0; i < BYTES_PER_CALL && payloadAt == payloadEnd; i++) {
      if (inputAt == inputEnd) {
        inputAt = 0;
        inputEnd = line.read(input, 0, input.length);
        if (inputEnd == 0) {
          return;
        }
      }
      int length = framing.accept(input[inputAt++] & 0xFF);
      if (length > 0) {
        take(framing.data, length);
      }
    }
  }

  private void take(byte[] data, int length) {
    switch (data[0] & 0xFF) {
      case RECEIVED -> offer(12, length);
      case EXPLICIT_RECEIVED -> offer(18, length);
      case OLDER_RECEIVED_64 -> offer(11, length);
      case OLDER_RECEIVED_16 -> offer(5, length);
      case STATUS -> settle(5, length);
      case OLDER_STATUS -> settle(2, length);
      case COMMAND_REPLY -> {
        if (length > 5 && data[2] == 'A' && data[3] == 'P' && data[4] == 0) {
          framing.escaped = data[length - 1] == 2;
          answered = true;
          awaiting = false;
          warned = false;
        }
      }
      case MODEM_STATUS -> {
        boolean wasReset = length > 1 && (data[1] == 0 || data[1] == 1);
        if (wasReset) {
          askMode();
        }
      }
      default -> {}
    }
  }

  private void offer(int headerBytes, int length) {
    if (length > headerBytes) {
      payloadAt = headerBytes;
      payloadEnd = length;
      received++;
    }
  }

  private void settle(int deliveryAt, int length) {
    if (length > deliveryAt && answered) {
      awaiting = false;
      ignored = 0;
      delivery = framing.data[deliveryAt] & 0xFF;
      if (delivery == TOO_LARGE && !warnedOfSize) {
        warnedOfSize = true;
        log.warning("the XBee refuses frames as too large; set firmware to what it runs");
      }
      sent += delivery == 0 ? 1 : 0;
      refused += delivery == 0 ? 0 : 1;
    }
  }
}
