package dev.fieldfix.cli;

import dev.fieldfix.io.Config;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What describes a node, for {@code node} and {@code doctor}. Each option overrides its key. */
final class NodeOptions {
  @Option(names = "--config", paramLabel = "FILE", description = "Read these settings from TOML.")
  @Nullable Path config;

  @Option(
      names = "--board",
      paramLabel = "NAME",
      split = ",",
      description = "A built-in board, or a .toml file. Several combine.")
  @Nullable List<String> boards;

  @Option(
      names = "--uwb",
      paramLabel = "FORMAT:PORT",
      description =
          "The UWB module. FORMAT is auto, dwm1001, dwm1001-tlv, linktrack, trek1000, mc-clone,"
              + " mauwb or dwm3001cdk.")
  @Nullable String uwb;

  @Option(
      names = "--anchors",
      paramLabel = "FILE",
      description = "id,x,y[,z]. By default, the positions that a DWM1001 reports.")
  @Nullable Path anchors;

  @Option(names = "--id", paramLabel = "ID", description = "This node's name. Default: the host's.")
  @Nullable String id;

  @Option(
      names = "--position",
      paramLabel = "X,Y[,Z]",
      description = "Makes this node an anchor that stands there.")
  @Nullable String position;

  @Mixin SpaceOptions where = new SpaceOptions();

  @Option(
      names = "--motion",
      paramLabel = "MODEL",
      description = "constant-velocity (the default), random-walk or autoregressive.")
  @Nullable String motion;

  @Option(
      names = "--calibration",
      paramLabel = "FILE",
      description = "Corrections from the calibrate command.")
  @Nullable Path calibration;

  @Mixin FilterOptions filter = new FilterOptions();

  @Option(
      names = "--record",
      paramLabel = "FOLDER",
      description = "Record everything that enters the node's loop, for replay.")
  @Nullable Path record;

  /** Returns the configuration file over its boards, of which a later one overrides an earlier. */
  Config load() throws IOException {
    Config merged = config == null ? Config.empty() : Config.read(config);
    List<String> listed = merged.strings("board");
    List<String> chosen = boards == null ? listed : boards;
    Path folder = boards == null && config != null ? config.resolveSibling("") : Path.of("");
    for (int i = chosen.size() - 1; i >= 0; i--) {
      merged = merged.over(Boards.load(chosen.get(i), folder));
    }
    return merged;
  }
}
