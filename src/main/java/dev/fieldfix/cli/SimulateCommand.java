package dev.fieldfix.cli;

import dev.fieldfix.cli.replay.CaseFolder;
import dev.fieldfix.cli.replay.TagLoops;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.sim.FieldFault;
import dev.fieldfix.sim.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    description = "Write anchors.csv, ranges.csv and truth.csv for tags that walk in a hall.",
    footer = {"", "Example:", "  fieldfix simulate --out hall --fault blocked,garbage"})
final class SimulateCommand extends Subcommand {
  private static final String FAULTS =
      "blocked, moved, swapped, outage, late-start, jump, late-arrival, garbage";

  @SuppressWarnings("NullAway.Init")
  @Option(names = "--out", required = true, paramLabel = "FOLDER", description = "Where to write.")
  Path folder;

  @Option(names = "--seed", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  long seed = 1;

  @Option(names = "--seconds", paramLabel = "S", description = "Default: 60.")
  double seconds = 60;

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "Ranges a second from a tag to each anchor. Default: 10.")
  double rate = 10;

  @Option(names = "--tags", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}.")
  int tags = 1;

  @Option(names = "--3d", description = "Give the anchors and tags heights.")
  boolean heights;

  @Option(
      names = "--fault",
      split = ",",
      paramLabel = "NAME",
      description = "Any of " + FAULTS + ".")
  List<String> faults = new ArrayList<>();

  @Option(names = "--force", description = "Replace the files of a case that is already there.")
  boolean force;

  @Override
  public Integer call() throws IOException {
    requireWithin("--seconds", seconds, 1, 1_000_000);
    requireWithin("--rate", rate, 1, 1_000);
    requireWithin("--tags", tags, 1, TagLoops.MAX_TAGS);
    for (String name : CaseFolder.FILES) {
      if (!force && Files.exists(folder.resolve(name))) {
        throw new BadInputException(
            folder.resolve(name) + " exists; name another folder, or give --force");
      }
    }
    Scenario walk =
        (heights ? Scenario.walkIn3d(seed) : Scenario.walk(seed)).lasting(seconds).rate(rate);
    for (int i = 2; i <= tags; i++) {
      walk.walker(Scenario.TAG + i);
    }
    faults.stream().map(SimulateCommand::fault).distinct().forEach(fault -> fault.addTo(walk));
    CaseFolder.write(walk, folder);
    console().info("wrote " + String.join(", ", CaseFolder.FILES) + " in " + folder);
    return 0;
  }

  private static FieldFault fault(String name) {
    return Arrays.stream(FieldFault.values())
        .filter(fault -> fault.name().equals(name.toUpperCase(Locale.ROOT).replace('-', '_')))
        .findFirst()
        .orElseThrow(
            () -> new BadInputException("there is no fault '" + name + "'; choose from " + FAULTS));
  }

  private static void requireWithin(String option, double value, int least, int most) {
    if (!(value >= least && value <= most)) {
      throw new BadInputException(option + " must be from " + least + " to " + most);
    }
  }
}
