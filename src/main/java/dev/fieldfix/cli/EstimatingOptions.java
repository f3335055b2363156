package dev.fieldfix.cli;

import dev.fieldfix.io.Anchors;
import dev.fieldfix.io.GeoOrigin;
import dev.fieldfix.io.Geometry;
import dev.fieldfix.io.InputFile;
import dev.fieldfix.io.OutputFile;
import dev.fieldfix.io.TruthReader;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import dev.fieldfix.model.Truth;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that the estimating commands share. Open all inputs through it, then the outputs. */
final class EstimatingOptions {
  @Mixin SpaceOptions where = new SpaceOptions();

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write here instead of standard output.")
  @Nullable Path out;

  @Option(names = "--truth", paramLabel = "FILE", description = "Score against time,node,x,y[,z].")
  @Nullable Path truth;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Write an offline page of plots.")
  @Nullable Path report;

  private final List<Path> inputs = new ArrayList<>();

  /** Returns an input, which no output may then replace. */
  InputFile input(Path path, Console console) {
    if (path.toString().equals("-") && inputs.contains(path)) {
      throw new BadInputException(
          "only one input can be - (standard input); name a file for the other");
    }
    inputs.add(path);
    return InputFile.of(path, console.in());
  }

  Anchors readAnchors(Path path, Names names, Console console) {
    GeoOrigin origin = where.origin == null ? null : Geometry.origin(where.origin);
    Anchors anchors = Anchors.read(input(path, console), names, origin, console);
    anchors.checkFrame(space(anchors.site()), console);
    return anchors;
  }

  Space space(Site site) {
    Space space =
        where.height == null ? Space.of(site) : Geometry.withHeight(Space.of(site), where.height);
    return where.area == null ? space : Geometry.withArea(space, where.area);
  }

  /** Returns the truth, or null if none was given. */
  @Nullable Truth readTruth(Anchors anchors, Names names, String defaultNode, Console console) {
    return truth == null
        ? null
        : TruthReader.read(input(truth, console), names, anchors.origin(), defaultNode, console);
  }

  OutputFile openOut(Console console) throws IOException {
    return OutputFile.open(out, console.out(), inputs.toArray(Path[]::new));
  }

  /** Returns the report's file, or null if none was asked for. Open it before the work. */
  @Nullable OutputFile openReport(Console console) throws IOException {
    if (report == null) {
      return null;
    }
    if (out != null
        && out.toAbsolutePath().normalize().equals(report.toAbsolutePath().normalize())) {
      throw new BadInputException(
          report + ": both --out and --report name it; give each its own file");
    }
    return OutputFile.open(report, console.out(), inputs.toArray(Path[]::new));
  }
}
