package dev.fieldfix.report;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar that shows only on a terminal, and only once the work has taken a second. */
public final class Progress implements AutoCloseable {
  private static final long PATIENCE_NANOS = 1_000_000_000;
  private static final int WIDTH = 78;

  private final String task;
  private final long total;
  private final PrintStream err;
  private final boolean visible;
  private final long startNanos = System.nanoTime();
  private @Nullable ProgressBar bar;
  private long done;

  /**
   * Starts a task of {@code total} steps, or -1 if that is unknown; {@code err} is standard error.
   */
  public Progress(String task, long total, PrintStream err) {
    this.task = task;
    this.total = total;
    this.err = err;
    visible = isTerminal(2);
  }

  /** Returns whether a file descriptor of this process is a terminal. */
  private static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException e) {
      return false;
    }
  }

  /** Counts steps as done. Safe for any thread. */
  public synchronized void step(long steps) {
    done += steps;
    if (visible && bar == null && System.nanoTime() - startNanos > PATIENCE_NANOS) {
      bar =
          new ProgressBarBuilder()
              .setTaskName(task)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
              .clearDisplayOnFinish()
              .build();
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  public synchronized void stepTo(long steps) {
    step(steps - done);
  }

  /** Leaves the cursor at the margin, so that a warning writes over the bar. */
  private void draw(String line) {
    err.print(line + "\r");
    err.flush();
  }

  @Override
  public synchronized void close() {
    if (bar != null) {
      bar.close();
    }
  }
}
