package dev.fieldfix.gateway;

import dev.fieldfix.model.Log;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A fault that comes and goes. The log hears when it starts and ends, at most once a minute. */
final class Trouble {
  private static final long QUIET_NANOS = 60_000_000_000L;

  private final Log log;
  private volatile @Nullable String current;
  private boolean logged;
  private long loggedNanos = System.nanoTime() - QUIET_NANOS;

  Trouble(Log log) {
    this.log = log;
  }

  synchronized void raise(String message) {
    current = message;
    if (!logged && System.nanoTime() - loggedNanos >= QUIET_NANOS) {
      logged = true;
      loggedNanos = System.nanoTime();
      log.warning(message);
    }
  }

  synchronized void clear(String message) {
    current = null;
    if (logged) {
      logged = false;
      log.info(message);
    }
  }

  Optional<String> current() {
    return Optional.ofNullable(current);
  }
}
