package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.Checkup;
import dev.fieldfix.cli.assembly.LoopTrial;
import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.hal.DeviceException;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Clock;
import dev.fieldfix.model.Device;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "doctor",
    description = "Check each device of a node, and say what was found and what to do.",
    sortOptions = false,
    footer = {
      "",
      "Examples:",
      "  fieldfix doctor --board pi-dwm1001",
      "  fieldfix doctor --uwb auto:/dev/ttyUSB0",
      "  fieldfix doctor --time-loop"
    })
final class DoctorCommand extends Subcommand {
  @Mixin NodeOptions options = new NodeOptions();

  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description = "How long each device may take to work. Default: 8.")
  double seconds = 8;

  @Option(
      names = "--time-loop",
      arity = "0..1",
      fallbackValue = "10",
      paramLabel = "SECONDS",
      description = "In place of the checks, time the loop on this computer. Default: 10.")
  @Nullable Double trialSeconds;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (trialSeconds != null) {
      if (!(trialSeconds > 0 && trialSeconds <= LoopTrial.MOST_SECONDS)) {
        throw new BadInputException(
            "--time-loop must be above 0 and at most " + LoopTrial.MOST_SECONDS + " seconds");
      }
      LoopTrial.run(trialSeconds, Clock.system()).forEach(console().out()::println);
      return 0;
    }
    if (!(seconds > 0 && seconds <= 3600)) {
      throw new BadInputException("--wait must be above 0 and at most 3600 seconds");
    }
    var setup = new NodeSetup(options, console());
    var report = new Console(console().in(), console().out(), console().out());
    boolean healthy = true;
    try (NodeAssembly node = setup.newAssembly(Clock.system(), console())) {
      for (Wiring wiring : setup.wirings()) {
        healthy &= check(wiring, node, report);
      }
    }
    return healthy ? 0 : 1;
  }

  private boolean check(Wiring wiring, NodeAssembly node, Console report) {
    var checkup = new Checkup(node.plan().site(), node.names());
    try (Device device = wiring.open(node, checkup)) {
      if (device == null) {
        return true;
      }
      boolean works = checkup.watch(device, node.clock(), (long) (seconds * 1e9));
      report.info(wiring.name() + (works ? ": ok: " : ": FAILED: ") + device.describe());
      checkup.findings().forEach(line -> report.info("  " + line));
      return works;
    } catch (DeviceException e) {
      report.info(wiring.name() + ": FAILED: " + e.getMessage());
      return false;
    }
  }
}
