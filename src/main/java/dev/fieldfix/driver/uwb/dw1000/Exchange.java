package dev.fieldfix.driver.uwb.dw1000;

import dev.fieldfix.driver.uwb.dw1000.Frame.Kind;
import org.jspecify.annotations.Nullable;

/** One end's part in one exchange with one peer. */
final class Exchange {
  final Stamps stamps = new Stamps();

  /** The kind of frame that comes next, or null if the exchange is over. */
  @Nullable Kind awaited;

  /** The nonce of our last frame, which the next one must echo. */
  long challenge;

  /** When our first frame went out, by the host's clock. */
  long beganNanos;

  double powerDbm;
  double firstPathDbm;

  boolean awaits(Frame frame) {
    return awaited == frame.kind && challenge == frame.echo;
  }
}
