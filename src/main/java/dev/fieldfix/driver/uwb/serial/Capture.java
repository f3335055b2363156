package dev.fieldfix.driver.uwb.serial;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Decodes what a module once sent, in its order and with its repeats, in constant memory. */
public final class Capture {
  /** A larger step of a module's clock is taken for a restart or a damaged digit. */
  private static final long LONGEST_GAP_MILLIS = 3_600_000;

  private static final String UNNAMED_TAG = "tag";

  private final Parser parser;
  private final double perSecond;
  private final int ownKey;
  private final boolean renamed;
  private final Inputs inputs;
  private final ModuleIds ids;
  private final AnchorReports anchors;
  private final Range range = new Range();
  private long lastMillis = Round.NO_TIME;
  private long timeNanos;
  private long rounds;
  private long ranges;
  private boolean usedRate;

  /**
   * Prepares to decode into {@code inputs}.
   *
   * @param perSecond the rate of records, for those that carry no time
   * @param id a name for the module itself, or null for the one it prints, or else {@code tag}
   */
  public Capture(
      SerialFormat format,
      double perSecond,
      @Nullable String id,
      Names names,
      Inputs inputs,
      Log log) {
    this.perSecond = perSecond;
    this.inputs = inputs;
    renamed = id != null;
    ownKey = names.intern(id == null ? UNNAMED_TAG : id);
    ids = new ModuleIds(names);
    anchors = new AnchorReports(ids, inputs, log);
    parser = format.parser(this::take);
  }

  /**
   * Reads a capture, raw or as hex text, and returns a summary.
   *
   * @throws BadInputException with the reason, if it holds no ranges
   */
  public String decode(InputStream capture, String name) throws IOException {
    InputStream in = HexText.bytesOf(capture, name);
    Parser secondOpinion = new AnyFormat(round -> {});
    byte[] chunk = new byte[8192];
    long bytes = 0;
    for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
      bytes += count;
      for (int i = 0; i < count; i++) {
        parser.feed(chunk[i]);
        if (parser.records() == 0) {
          secondOpinion.feed(chunk[i]);
        }
      }
    }
    parser.finish();
    secondOpinion.finish();
    if (ranges == 0) {
      throw new BadInputException(
          name + " holds no ranges: " + (bytes == 0 ? "it is empty" : explain(secondOpinion)));
    }
    return "%s: %d records, %d ranges, %d damaged; times %s"
        .formatted(
            parser.format().label(),
            parser.records(),
            ranges,
            parser.damaged(),
            usedRate ? "from --rate" : "from the module's clock");
  }

  private String explain(Parser secondOpinion) {
    if (parser.records() == 0 && secondOpinion.records() > 0) {
      return "it is not %s but looks like %s; leave --format out"
          .formatted(parser.format().label(), secondOpinion.format().label());
    }
    return parser.whyNoRanges().isEmpty()
        ? "no complete record was found; check the baud rate that it was captured at"
        : parser.whyNoRanges();
  }

  private void take(Round round) {
    advance(round.millis);
    anchors.take(round, timeNanos);
    boolean ours = round.from == ModuleIds.NONE || (round.own && renamed);
    int from = ours ? ownKey : ids.key(round.from);
    for (int i = 0; i < round.size; i++) {
      Round.Entry entry = round.get(i);
      if (!Double.isNaN(entry.metres)) {
        range.set(timeNanos, from, ids.key(entry.to), entry.metres);
        range.rxPowerDbm = entry.rxPowerDbm;
        range.firstPathPowerDbm = entry.firstPathPowerDbm;
        inputs.onRange(range);
        ranges++;
      }
    }
  }

  /** Follows the module's clock through its wrap, and falls back on the rate. */
  private void advance(long millis) {
    long stepMillis = (millis - lastMillis) & 0xFFFFFFFFL;
    boolean timed = millis != Round.NO_TIME;
    if (rounds == 0) {
      timeNanos = timed ? millis * 1_000_000 : 0;
    } else if (timed && lastMillis != Round.NO_TIME && stepMillis <= LONGEST_GAP_MILLIS) {
      timeNanos += stepMillis * 1_000_000;
    } else {
      // The difference of two rounded times, so that rounding does not add up.
      timeNanos +=
          Math.round(rounds * 1e9 / perSecond) - Math.round((rounds - 1) * 1e9 / perSecond);
    }
    usedRate |= !timed;
    lastMillis = millis;
    rounds++;
  }
}
