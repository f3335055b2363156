package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.RunningNode;
import dev.fieldfix.hal.ServiceNotifier;
import dev.fieldfix.io.FixWriter;
import dev.fieldfix.io.LossyPipe;
import dev.fieldfix.io.RangeWriter;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "node",
    description = "Run a sensor node, and print its fixes as they come.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  fieldfix node --uwb dwm1001:/dev/ttyACM0 --height=1",
      "  fieldfix node --board simulated"
    })
final class NodeCommand extends Subcommand {
  /** About 2,000 fixes. */
  private static final int OUTPUT_BYTES = 1 << 18;

  private static final int MESSAGE_BYTES = 1 << 15;

  @Mixin NodeOptions options = new NodeOptions();

  @Option(names = "--duration", paramLabel = "SECONDS", description = "Stop after this long.")
  double seconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--print-ranges",
      description = "Print a log of the node's ranges in place of its fixes.")
  boolean printRanges;

  @Option(names = "--list-boards", description = "List the built-in boards.")
  boolean listBoards;

  @Option(
      names = "--print-board",
      paramLabel = "NAME",
      description = "Print a built-in board's file, with its wiring.")
  @Nullable String printBoard;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (listBoards) {
      for (String name : Boards.names()) {
        console().out().printf("%-22s %s%n", name, Boards.title(name));
      }
    } else if (printBoard != null) {
      console().out().print(Boards.text(printBoard));
    } else if (seconds > 0) {
      start();
    } else {
      throw new BadInputException("--duration must be a number of seconds above 0");
    }
    return 0;
  }

  /** Both streams go through pipes, so that no reader of either can hold up the loop. */
  private void start() throws IOException, InterruptedException {
    try (var stop = new StopSignal();
        LossyPipe messages = LossyPipe.to(console().err(), MESSAGE_BYTES);
        LossyPipe fixes = LossyPipe.to(console().out(), OUTPUT_BYTES)) {
      var log =
          new Console(
              console().in(),
              console().out(),
              new PrintStream(messages, true, StandardCharsets.UTF_8));
      var setup = new NodeSetup(options, log);
      setup.requireAnchors();
      try (NodeAssembly assembly = setup.newAssembly(Clock.system(), log)) {
        Printer printer =
            printRanges
                ? new RangePrinter(new RangeWriter(fixes, assembly.names(), false, true))
                : new FixPrinter(
                    new FixWriter(fixes, assembly.names(), assembly.plan().origin(), false));
        assembly.loop().output(printer);
        for (Wiring wiring : setup.wirings()) {
          wiring.attach(assembly);
        }
        RunningNode node = assembly.assemble();
        printer.flush();
        run(node, assembly.clock().nanos(), stop, fixes);
        node.summary().forEach(log::info);
        log.info(
            (printRanges ? "ranges printed: " : "fixes: ")
                + printer.count
                + ", of which "
                + fixes.dropped()
                + " found standard output full");
      }
      if (fixes.isBroken() && !stop.isRaised()) {
        throw new IOException("standard output is closed or full, so the node has stopped");
      }
    }
  }

  private void run(RunningNode node, long startNanos, StopSignal stop, LossyPipe fixes)
      throws InterruptedException {
    try (ServiceNotifier systemd = ServiceNotifier.of(System.getenv())) {
      node.runAsService(
          systemd,
          nowNanos ->
              !stop.isRaised() && !fixes.isBroken() && nowNanos - startNanos < seconds * 1e9);
    }
  }

  /** Writes each row by itself, so that a full pipe drops whole rows. */
  private abstract static class Printer implements Outputs {
    long count;

    abstract void flush();
  }

  private static final class RangePrinter extends Printer {
    private final RangeWriter writer;

    RangePrinter(RangeWriter writer) {
      this.writer = writer;
    }

    @Override
    void flush() {
      writer.flush();
    }

    @Override
    public void onRange(Range range) {
      count++;
      writer.write(range);
      writer.flush();
    }
  }

  private static final class FixPrinter extends Printer {
    private final FixWriter writer;

    FixPrinter(FixWriter writer) {
      this.writer = writer;
    }

    @Override
    void flush() {
      writer.flush();
    }

    @Override
    public void onFix(Fix fix) {
      count++;
      writer.onFix(fix);
      writer.flush();
    }
  }
}
