package dev.fieldfix.driver.uwb.serial;

import java.util.function.Consumer;

/** Turns one format's bytes into rounds, in bounded memory and without allocating. */
interface Parser {
  void feed(byte next);

  /** Takes the end of a capture, where a last record may lack its line end. */
  void finish();

  /** Forgets a partial record, since the stream was broken. */
  void restart();

  /** Returns the format, once it is known. */
  SerialFormat format();

  /** Returns how many well-formed records came, with or without ranges. */
  long records();

  /** Returns how many records began but were cut short or damaged. */
  long damaged();

  /** Returns a constant sentence on why what came holds no ranges, or "" if nothing is known. */
  String whyNoRanges();

  /** What the parsers of single formats share. */
  abstract class Base implements Parser {
    final Round round = new Round();
    private final SerialFormat format;
    private final Consumer<Round> sink;
    private long records;
    private long damaged;
    private String whyNoRanges = "";

    Base(SerialFormat format, Consumer<Round> sink) {
      this.format = format;
      this.sink = sink;
    }

    /** Hands on the round if its record was well formed, and otherwise counts it as damaged. */
    final void emitIf(boolean wellFormed) {
      if (wellFormed) {
        records++;
        whyNoRanges =
            "the module reports, but no anchor answers; check that they are on and in range";
        sink.accept(round);
      } else {
        damaged++;
      }
    }

    /** Counts a well-formed record of a kind that has no ranges. */
    final void rangeless(String why) {
      records++;
      explain(why);
    }

    final void explain(String why) {
      whyNoRanges = why;
    }

    @Override
    public final SerialFormat format() {
      return format;
    }

    @Override
    public final long records() {
      return records;
    }

    @Override
    public final long damaged() {
      return damaged;
    }

    @Override
    public final String whyNoRanges() {
      return whyNoRanges;
    }
  }
}
