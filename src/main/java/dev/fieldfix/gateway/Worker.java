package dev.fieldfix.gateway;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

/** A thread that runs until it is asked to stop. */
final class Worker {
  private final CountDownLatch stop = new CountDownLatch(1);
  private final Thread thread;

  Worker(String name, Consumer<Worker> body, Consumer<Throwable> onCrash) {
    thread = new Thread(() -> body.accept(this), "gateway-" + name);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((unused, problem) -> onCrash.accept(problem));
  }

  Worker start() {
    thread.start();
    return this;
  }

  boolean isRunning() {
    return stop.getCount() > 0;
  }

  /** Rests, and returns false at once if the thread should stop. */
  boolean rest(long millis) {
    try {
      return !stop.await(millis, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** Asks the thread to stop, and gives it some time to finish. */
  void stop(Duration patience) {
    stop.countDown();
    try {
      thread.join(patience.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
