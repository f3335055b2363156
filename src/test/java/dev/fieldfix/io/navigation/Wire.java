package dev.fieldfix.io.navigation;

import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Outlet;
import dev.fieldfix.model.Status;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An outlet that keeps what it is sent. */
final class Wire implements Outlet {
  static final int SELF = 7;
  static final long NOON = Instant.parse("2026-01-06T12:00:00Z").getEpochSecond() * 1_000_000_000L;

  final List<byte[]> messages = new ArrayList<>();

  static Fix fix(long timeNanos, double x, double y, double z) {
    Fix fix = new Fix().setLost(timeNanos, SELF);
    fix.status = Status.OK;
    fix.x = x;
    fix.y = y;
    fix.z = z;
    fix.covXx = 0.04;
    fix.covXy = 0;
    fix.covYy = 0.01;
    fix.covZz = Double.isNaN(z) ? z : 0.16;
    return fix;
  }

  @Override
  public boolean send(byte[] message, int length) {
    return messages.add(Arrays.copyOf(message, length));
  }

  byte[] last() {
    return messages.get(messages.size() - 1);
  }

  List<String> sentences() {
    return List.of(new String(last(), StandardCharsets.US_ASCII).split("\r\n"));
  }
}
