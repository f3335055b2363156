package dev.fieldfix.cli;

import dev.fieldfix.model.Log;
import java.io.InputStream;
import java.io.PrintStream;

/** A command's standard streams: data goes to {@code out}, and lines for people to {@code err}. */
record Console(InputStream in, PrintStream out, PrintStream err) implements Log {
  @Override
  public void warning(String message) {
    info("warning: " + message);
  }

  void error(String message) {
    info("error: " + message);
  }

  /** Prints one line. Control characters are masked, since ids and paths come from outside. */
  @Override
  public void info(String message) {
    StringBuilder line = new StringBuilder(message.length());
    message.codePoints().forEach(c -> line.appendCodePoint(Character.isISOControl(c) ? '?' : c));
    err.println(line);
  }
}
