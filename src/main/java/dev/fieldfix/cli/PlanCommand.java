package dev.fieldfix.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fieldfix.bounds.Spot;
import dev.fieldfix.bounds.plan.Area;
import dev.fieldfix.bounds.plan.Coverage;
import dev.fieldfix.bounds.plan.Plan;
import dev.fieldfix.io.Limits;
import dev.fieldfix.io.OutputFile;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.report.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "plan",
    description = "Say how well a layout can work, and where to add anchors.",
    sortOptions = false,
    footer = {
      "",
      "Example:",
      "  fieldfix plan --anchors docs/example/anchors.csv --target 0.1 --suggest 2 \\",
      "    --report plan.html"
    })
final class PlanCommand extends Subcommand {
  private static final double USUAL_HEIGHT_METRES = 1;
  private static final double FARTHEST_METRES = 1e9;

  /** A z of 1 m is not the ground's if every anchor is farther from it than this. */
  private static final double MAST_METRES = 30;

  @SuppressWarnings("NullAway.Init")
  @Option(
      names = "--anchors",
      required = true,
      paramLabel = "FILE",
      description = "Anchors or sensors: id,x,y[,z] or id,lat,lon[,alt].")
  Path anchorsFile;

  @Option(
      names = "--at",
      paramLabel = "X,Y[,Z]",
      description = "Print CSV for this position instead of the area. May be repeated.")
  List<String> positions = new ArrayList<>();

  @Option(
      names = "--area",
      paramLabel = "XMIN,YMIN,XMAX,YMAX",
      description = "The rectangle that holds every position. Default: the anchors'.")
  @Nullable String area;

  @Option(
      names = "--height",
      paramLabel = "H|LOW:HIGH",
      description = "A known height, or its limits, in metres.")
  @Nullable String height;

  @Option(
      names = "--origin",
      paramLabel = "LAT,LON,ALT",
      description = "Where x = y = z = 0 is on Earth, for anchors in degrees.")
  @Nullable String origin;

  @Mixin SensingOptions sensing = new SensingOptions();

  @Option(
      names = "--target",
      paramLabel = "METRES",
      description = "The RMSE wanted. Default: 0.3 for range, 5 for energy.")
  @Nullable Double target;

  @Option(names = "--suggest", paramLabel = "N", description = "Say where to add N anchors.")
  int suggest;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the CSV here: of the positions, or else of every cell of the area.")
  @Nullable Path out;

  @Option(names = "--report", paramLabel = "FILE.html", description = "Write the heat maps.")
  @Nullable Path report;

  @Override
  public Integer call() throws IOException {
    if (suggest < 0 || suggest > Plan.MOST_SUGGESTED) {
      throw new BadInputException("--suggest must be from 0 to " + Plan.MOST_SUGGESTED);
    }
    EstimatingOptions files = new EstimatingOptions();
    files.where.area = area;
    files.where.height = height;
    files.where.origin = origin;
    files.out = out;
    files.report = report;
    Names names = Limits.newNames();
    Site site = files.readAnchors(anchorsFile, names, console()).site();
    Plan plan = plan(site, files.space(site));
    try (OutputFile csv = files.openOut(console());
        OutputFile html = files.openReport(console())) {
      Coverage coverage = plan.coverage(List.of());
      List<String> warnings = new ArrayList<>(plan.warnings(coverage, List.of()));
      List<Spot> added = plan.suggest(suggest);
      if (!added.isEmpty()) {
        plan.warnings(plan.coverage(added), added)
            .forEach(line -> warnings.add("even with the new anchors, " + line));
      }
      print(plan, coverage, added, csv);
      warnings.forEach(console()::warning);
      if (html != null) {
        Page page = new Page("Plan for " + anchorsFile.getFileName());
        warnings.forEach(line -> page.text("Warning: " + line + "."));
        new PlanReport(plan, site, names).addTo(page, added);
        page.write(html.stream());
        html.commit();
      }
    }
    return 0;
  }

  /** Standard output holds CSV or else the tables for people, never both. */
  private void print(Plan plan, Coverage coverage, List<Spot> added, OutputFile csv)
      throws IOException {
    PlanTables tables = new PlanTables(plan);
    String gains = added.isEmpty() ? "" : "\n" + tables.gains(added);
    if (out != null || !positions.isEmpty()) {
      csv.stream().write(tables.csv(coverage).getBytes(UTF_8));
      csv.commit();
    }
    if (positions.isEmpty()) {
      console().out().print(tables.subject() + "\n\n" + tables.summary(coverage) + gains);
      console().out().flush();
    } else {
      gains.lines().skip(1).forEach(console()::info);
    }
  }

  private Plan plan(Site site, Space given) {
    if (sensing.isEnergy() && height != null) {
      throw new BadInputException("the energy model is planar; leave out --height");
    }
    Space space = sensing.isEnergy() ? given.withHeights(Double.NaN, Double.NaN) : given;
    List<Spot> layout = Spot.anchors(site, space);
    double z = height(space, layout);
    List<Spot> asked = positions.stream().map(text -> position(text, space, z)).toList();
    if (space.dimensions() == 3
        && positions.stream().anyMatch(at -> at.split(",", -1).length < 3)) {
      console().info("the height is unknown, and taken at z = " + z + " m; see --at and --height");
    }
    return new Plan(
        layout,
        space,
        Area.of(space, layout, z),
        asked,
        sensing.sensing(space.dimensions()),
        sensing.tracking(),
        SensingOptions.positive("--target", target, sensing.isEnergy() ? 5 : 0.3));
  }

  private static double height(Space space, List<Spot> layout) {
    if (!space.hasHeight()) {
      return 0;
    }
    if (Double.isFinite(space.zMin())) {
      return (space.zMin() + space.zMax()) / 2;
    }
    double lowest = layout.stream().mapToDouble(Spot::z).min().orElse(0);
    return Math.abs(lowest) < MAST_METRES ? USUAL_HEIGHT_METRES : lowest - USUAL_HEIGHT_METRES;
  }

  private static Spot position(String text, Space space, double z) {
    double[] parts;
    try {
      parts = Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    } catch (NumberFormatException e) {
      parts = new double[0];
    }
    if (parts.length < 2
        || parts.length > 3
        || !Arrays.stream(parts).allMatch(part -> Math.abs(part) < FARTHEST_METRES)) {
      throw new BadInputException("--at=" + text + " is not valid: give X,Y or X,Y,Z in metres");
    }
    if (parts.length > space.dimensions()) {
      throw new BadInputException(
          "--at=" + text + " has a height, but this plan is in a plane; give X,Y");
    }
    return new Spot(parts[0], parts[1], parts.length == 3 ? parts[2] : z);
  }
}
