package dev.fieldfix.driver.adc;

import dev.fieldfix.hal.Datagrams;
import dev.fieldfix.model.BadInputException;
import java.nio.charset.StandardCharsets;

/**
 * A Raspberry Shake's datacast: packets such as <code>{'EHZ', 1582315130.292, 14168, ...}</code>.
 * Its times only find gaps, since its clock and the node's need not agree.
 */
public final class RaspberryShake extends Sensor {
  private static final int BITS = 24;
  private static final int PACKET_BYTES = 2048;

  /** The length of <code>{'EHZ'</code>. */
  private static final int HEAD_BYTES = 6;

  /** Times that leap further than this have been set, or are another unit's. */
  private static final double LONGEST_GAP_SECONDS = 60;

  /** A packet from no longer ago than this is a repeat, or was overtaken. */
  private static final double LATEST_SECONDS = 2;

  private final Datagrams socket;
  private final double rateHertz;
  private final byte[] packet = new byte[PACKET_BYTES];
  private final Numbers numbers = new Numbers(PACKET_BYTES / 2);
  private final SampleClock[] clocks;
  private final double[] expectedSeconds;
  private long damaged;
  private int otherInput;

  /** Listens for the channels whose inputs come from {@link #input}. */
  public RaspberryShake(String name, Datagrams socket, double rateHertz, Meters meters) {
    super("Raspberry Shake on " + name, meters, rateHertz, BITS);
    this.socket = socket;
    this.rateHertz = rateHertz;
    clocks =
        meters.channels().stream()
            .map(unused -> new SampleClock(rateHertz))
            .toArray(SampleClock[]::new);
    expectedSeconds = new double[clocks.length];
  }

  /** Returns the input of a channel code such as {@code EHZ}. */
  public static int input(String code) {
    if (!code.matches("[A-Z0-9]{3}")) {
      throw new BadInputException(
          "'" + code + "' is not valid: a Shake's input is a code such as EHZ");
    }
    return pack(code.getBytes(StandardCharsets.US_ASCII), 0);
  }

  @Override
  boolean sample(long nowNanos) {
    int length = socket.receive(packet);
    if (length == 0) {
      return false;
    }
    if (!parse(length)) {
      damaged++;
      return true;
    }
    int input = pack(packet, 2);
    boolean wanted = false;
    for (int i = 0; i < listeners.length; i++) {
      if (listeners[i].channel.input() == input) {
        wanted = true;
        deliver(i, nowNanos);
      }
    }
    otherInput = wanted ? otherInput : input;
    return true;
  }

  @Override
  String advice() {
    if (otherInput != 0) {
      return "it sends %c%c%c; check each input's code, and the rate"
          .formatted(otherInput >> 16, otherInput >> 8 & 0xFF, otherInput & 0xFF);
    }
    return damaged > 0
        ? damaged + " packets were no Shake's; check what else sends to this port"
        : "no packets arrive; add this node's address and port to the Shake's datacast settings";
  }

  @Override
  public void close() {
    socket.close();
  }

  private boolean parse(int length) {
    int end = length - 1;
    while (end > 0 && packet[end] >= 0 && packet[end] <= ' ') {
      end--;
    }
    boolean valid =
        end > HEAD_BYTES
            && packet[0] == '{'
            && packet[1] == '\''
            && packet[HEAD_BYTES - 1] == '\''
            && packet[end] == '}'
            && numbers.parse(packet, HEAD_BYTES, end)
            && numbers.size() > 1;
    for (int i = 1; valid && i < numbers.size(); i++) {
      valid = Math.abs(numbers.get(i)) <= Integer.MAX_VALUE;
    }
    return valid;
  }

  private void deliver(int index, long nowNanos) {
    int count = numbers.size() - 1;
    double gapSeconds = numbers.get(0) - expectedSeconds[index];
    long gap = Math.abs(gapSeconds) > LONGEST_GAP_SECONDS ? 0 : Math.round(gapSeconds * rateHertz);
    if (gap < -1 && gapSeconds > -LATEST_SECONDS) {
      return;
    }
    expectedSeconds[index] = numbers.get(0) + count / rateHertz;
    SampleClock clock = clocks[index];
    if (gap > 0) {
      lost(gap);
      clock.skip(gap);
    }
    clock.arrive(nowNanos, count);
    took(count);
    for (int i = 1; i <= count; i++) {
      listeners[index].add(clock.next(), Math.scalb(numbers.get(i), 1 - BITS));
    }
  }

  private static int pack(byte[] code, int offset) {
    return (code[offset] & 0x7F) << 16 | (code[offset + 1] & 0x7F) << 8 | (code[offset + 2] & 0x7F);
  }
}
