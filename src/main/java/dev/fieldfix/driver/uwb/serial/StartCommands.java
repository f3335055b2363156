package dev.fieldfix.driver.uwb.serial;

import dev.fieldfix.hal.SerialLine;
import java.util.List;

/** For a module that streams once it is told to: sends a few commands whenever it stays silent. */
final class StartCommands implements Dialogue {
  private static final long LISTEN_NANOS = 1100 * MILLISECOND;
  private static final long COMMAND_GAP_NANOS = 300 * MILLISECOND;
  private static final long PATIENCE_NANOS = 10 * SECOND;

  private final Parser parser;
  private final byte[][] commands;
  private final String remedy;
  private long records;
  private long dueNanos;
  private int next;

  StartCommands(Parser parser, List<String> commands, String remedy) {
    this.parser = parser;
    this.commands = commands.stream().map(c -> Dialogue.ascii(c + "\r\n")).toArray(byte[][]::new);
    this.remedy = remedy;
  }

  @Override
  public void begin(long nowNanos) {
    records = parser.records();
    dueNanos = nowNanos + LISTEN_NANOS;
    next = 0;
  }

  @Override
  public void poll(long nowNanos, SerialLine line) {
    if (parser.records() != records && next == 0) {
      records = parser.records();
      dueNanos = nowNanos + PATIENCE_NANOS;
    } else if (commands.length > 0 && nowNanos - dueNanos >= 0) {
      Dialogue.send(line, commands[next]);
      next = (next + 1) % commands.length;
      dueNanos = nowNanos + (next == 0 ? PATIENCE_NANOS : COMMAND_GAP_NANOS);
    }
  }

  @Override
  public String state() {
    return remedy;
  }
}
