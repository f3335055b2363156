package dev.fieldfix.driver.uwb.serial;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs every parser side by side, until one of them finds a well-formed record. */
final class AnyFormat implements Parser {
  private final Parser[] candidates;
  private @Nullable Parser chosen;

  AnyFormat(Consumer<Round> sink) {
    candidates =
        new Parser[] {
          new Dwm1001Lines(sink),
          new McLines(SerialFormat.TREK1000, sink),
          new MaUwbLines(sink),
          new Dwm3001Records(sink),
          new LinkTrackFrames(sink),
          new Dwm1001Replies(sink)
        };
  }

  @Override
  public void feed(byte next) {
    if (chosen != null) {
      chosen.feed(next);
      return;
    }
    for (int i = 0; i < candidates.length && chosen == null; i++) {
      candidates[i].feed(next);
      consider(candidates[i]);
    }
  }

  @Override
  public void finish() {
    if (chosen != null) {
      chosen.finish();
      return;
    }
    for (int i = 0; i < candidates.length && chosen == null; i++) {
      candidates[i].finish();
      consider(candidates[i]);
    }
  }

  @Override
  public void restart() {
    for (Parser candidate : candidates) {
      candidate.restart();
    }
  }

  @Override
  public SerialFormat format() {
    return chosen == null ? SerialFormat.AUTO : chosen.format();
  }

  @Override
  public long records() {
    return chosen == null ? 0 : chosen.records();
  }

  @Override
  public long damaged() {
    return chosen == null ? 0 : chosen.damaged();
  }

  @Override
  public String whyNoRanges() {
    if (chosen != null) {
      return chosen.whyNoRanges();
    }
    for (Parser candidate : candidates) {
      if (!candidate.whyNoRanges().isEmpty()) {
        return candidate.whyNoRanges();
      }
    }
    return "";
  }

  private void consider(Parser candidate) {
    if (candidate.records() > 0) {
      chosen = candidate;
    }
  }
}
