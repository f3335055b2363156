package dev.fieldfix.driver.uwb.serial;

import dev.fieldfix.hal.ReconnectingLine;
import dev.fieldfix.hal.SerialLine;
import dev.fieldfix.model.Device;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A UWB module on a live serial port. Its ranges are stamped with the time they arrive. */
public final class SerialUwb implements Device {
  /** How long without a range counts as not working. It outlasts every normal start-up. */
  private static final long QUIET_NANOS = 6_000_000_000L;

  private static final long WARN_EVERY_NANOS = 60_000_000_000L;

  private final SerialSettings settings;
  private final int self;
  private final Inputs inputs;
  private final Log log;
  private final ModuleIds ids;
  private final @Nullable AnchorReports anchors;
  private final TagChoice tags;
  private final Parser parser;
  private final Dialogue dialogue;
  private final ReconnectingLine line;
  private final byte[] chunk = new byte[256];
  private final Range range = new Range();
  private int baud;
  private boolean started;
  private boolean warned;
  private long nowNanos;
  private long rangedNanos;
  private long warnAtNanos = Long.MIN_VALUE;
  private long bytes;
  private long recordsWhenRanged;
  private long ranges;

  /**
   * Opens the port.
   *
   * @param port gives the port's opener for a speed
   * @param self the key that the module's own end of each range gets
   * @throws dev.fieldfix.hal.DeviceException if the port does not open
   */
  public SerialUwb(
      SerialSettings settings,
      IntFunction<SerialLine.Opener> port,
      int self,
      Names names,
      Inputs inputs,
      Log log) {
    this.settings = settings;
    this.self = self;
    this.inputs = inputs;
    this.log = log;
    ids = new ModuleIds(names);
    anchors = settings.placesAnchors() ? new AnchorReports(ids, inputs, log) : null;
    tags = new TagChoice(settings, self, names, log);
    baud = settings.baud() > 0 ? settings.baud() : settings.format().baud();
    parser = settings.format().parser(this::take);
    dialogue = settings.dialogue(parser, this::switchSpeed);
    line = new ReconnectingLine(settings.port(), () -> port.apply(baud).open(), log::warning);
  }

  @Override
  public int poll(long nowNanos) {
    this.nowNanos = nowNanos;
    if (!started || !line.isOpen()) {
      // A lost port has its own warning. A change of speed must not put off the one for silence.
      rangedNanos = started && line.problem().isEmpty() ? rangedNanos : nowNanos;
      started = true;
    }
    if (line.poll(nowNanos)) {
      parser.restart();
      dialogue.begin(nowNanos);
    }
    int count = line.read(chunk, 0, chunk.length);
    bytes += count;
    for (int i = 0; i < count; i++) {
      dialogue.hear(chunk[i]);
      parser.feed(chunk[i]);
    }
    // A full chunk may have more behind it, which the dialogue must hear before it speaks.
    if (line.isOpen() && (count < chunk.length || nowNanos - rangedNanos > QUIET_NANOS)) {
      dialogue.poll(nowNanos, line);
    }
    boolean explained =
        ranges == 0 && parser.records() > 1 && nowNanos - rangedNanos > QUIET_NANOS / 6;
    if (!warned && nowNanos >= warnAtNanos && (explained || nowNanos - rangedNanos > QUIET_NANOS)) {
      warned = true;
      warnAtNanos = nowNanos + WARN_EVERY_NANOS;
      log.warning(settings.port() + ": " + whyNoRanges());
    }
    return count;
  }

  @Override
  public boolean isWorking() {
    return line.isOpen() && ranges > 0 && nowNanos - rangedNanos <= QUIET_NANOS;
  }

  @Override
  public String describe() {
    String found =
        "%s on %s at %d baud: %d records, %d ranges, %d damaged"
            .formatted(
                parser.format().label(),
                settings.port(),
                baud,
                parser.records(),
                ranges,
                parser.damaged());
    return found
        + (line.losses() > 0 ? ", port losses " + line.losses() : "")
        + (isWorking() ? "" : "; " + (line.problem().isEmpty() ? whyNoRanges() : line.problem()));
  }

  @Override
  public void close() {
    line.close();
  }

  private String whyNoRanges() {
    boolean reporting = parser.records() > recordsWhenRanged;
    if (!parser.whyNoRanges().isEmpty()
        && (reporting || (ranges == 0 && settings.format() != SerialFormat.AUTO))) {
      return parser.whyNoRanges();
    }
    if (dialogue.hasAnswered()) {
      return dialogue.state();
    }
    String symptom;
    if (ranges > 0) {
      symptom = "the ranges have stopped";
    } else if (bytes == 0) {
      symptom = "the module is silent: check its power, and that TX and RX are crossed";
    } else {
      symptom = "bytes arrive, but no ranges: check the format and the baud rate";
    }
    return dialogue.state().isEmpty() ? symptom : symptom + "; " + dialogue.state();
  }

  private void switchSpeed(boolean garbled) {
    int usual = SerialFormat.AUTO.baud();
    int next = garbled && baud == usual ? SerialFormat.LINKTRACK.baud() : usual;
    if (settings.baud() == 0 && next != baud) {
      baud = next;
      line.reopen();
    }
  }

  private void take(Round round) {
    if (round.repeat) {
      return;
    }
    if (anchors != null) {
      anchors.take(round, nowNanos);
    }
    int from = round.own ? self : tags.endFor(ids.key(round.from));
    for (int i = 0; i < round.size; i++) {
      Round.Entry entry = round.get(i);
      if (!Double.isNaN(entry.metres)) {
        range.set(nowNanos, from, ids.key(entry.to), entry.metres);
        range.rxPowerDbm = entry.rxPowerDbm;
        range.firstPathPowerDbm = entry.firstPathPowerDbm;
        inputs.onRange(range);
        ranges++;
        rangedNanos = nowNanos;
        recordsWhenRanged = parser.records();
        warned = false;
      }
    }
  }
}
