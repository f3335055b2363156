package dev.fieldfix.cli;

import dev.fieldfix.driver.uwb.serial.Capture;
import dev.fieldfix.driver.uwb.serial.SerialFormat;
import dev.fieldfix.io.Anchors;
import dev.fieldfix.io.InputFile;
import dev.fieldfix.io.OutputFile;
import dev.fieldfix.io.RangeWriter;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Inputs;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "decode",
    description = "Turn a UWB module's serial output into a range log.",
    footer = {
      "",
      "Example:",
      "  fieldfix decode capture.txt --out ranges.csv --anchors-out anchors.csv"
    })
final class DecodeCommand extends Subcommand {
  /** Room for every address that a module can print. */
  private static final int MOST_IDS = 1 << 16;

  @Parameters(paramLabel = "CAPTURE", description = "Raw bytes or hex text; - for standard input.")
  Path capture = Path.of("-");

  @Option(
      names = "--format",
      paramLabel = "NAME",
      description =
          "auto (the default), dwm1001, dwm1001-tlv, linktrack, trek1000, mc-clone, mauwb or dwm3001cdk.")
  String format = "auto";

  @Option(
      names = "--rate",
      paramLabel = "HZ",
      description = "Records a second, for formats that carry no time. Default: 10.")
  double rate = 10;

  @Option(names = "--id", paramLabel = "ID", description = "The name to give the module itself.")
  @Nullable String id;

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write here instead of standard output.")
  @Nullable Path out;

  @Option(
      names = "--anchors-out",
      paramLabel = "FILE",
      description = "Also write the anchor positions that the capture holds.")
  @Nullable Path anchorsOut;

  @Override
  public Integer call() throws IOException {
    checkOptions();
    var names = new Names(MOST_IDS);
    var site = new Site(Site.MAX_ANCHORS, true);
    InputFile file = InputFile.of(capture, console().in());
    try (InputStream in = file.openCapture();
        OutputFile ranges = OutputFile.open(out, console().out(), capture);
        OutputFile anchors =
            anchorsOut == null ? null : OutputFile.open(anchorsOut, console().out(), capture)) {
      var tables = new Tables(new RangeWriter(ranges.stream(), names, false, true), site);
      var decoder = new Capture(SerialFormat.named(format), rate, id, names, tables, console());
      console().info(decoder.decode(in, file.name()));
      tables.ranges.flush();
      ranges.commit();
      if (anchors != null && site.size() == 0) {
        console()
            .warning(
                file.name() + " holds no anchor positions, so " + anchorsOut + " is not written");
      } else if (anchors != null) {
        Anchors.write(anchors.stream(), names, site);
        anchors.commit();
      }
    }
    return 0;
  }

  private void checkOptions() {
    if (!(rate >= 0.001 && rate <= 100_000)) {
      throw new BadInputException("--rate must be from 0.001 to 100000 records a second");
    }
    Path ranges = out == null ? Path.of("-") : out;
    if (anchorsOut != null
        && anchorsOut.toAbsolutePath().normalize().equals(ranges.toAbsolutePath().normalize())) {
      throw new BadInputException(
          anchorsOut + ": both tables would go there; give each its own file");
    }
  }

  private record Tables(RangeWriter ranges, Site site) implements Inputs {
    @Override
    public void onRange(Range range) {
      ranges.write(range);
    }

    @Override
    public void onAnchor(int anchor, double x, double y, double z) {
      site.put(anchor, x, y, z);
    }
  }
}
