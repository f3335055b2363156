package dev.fieldfix.driver.uwb.serial;

import java.util.function.Consumer;

/** A format with one record to a line, ended by CR, LF or both. */
abstract class LineParser extends Parser.Base {
  final Text line = new Text(1024);

  LineParser(SerialFormat format, Consumer<Round> sink) {
    super(format, sink);
  }

  /** Looks for a record in {@link #line}, after any junk. */
  abstract void parseLine();

  @Override
  public final void feed(byte next) {
    if (next == '\r' || next == '\n') {
      finish();
    } else {
      line.append(next);
    }
  }

  @Override
  public final void finish() {
    if (line.length() > 0) {
      parseLine();
      line.clear();
    }
  }

  @Override
  public final void restart() {
    line.clear();
  }
}
