package dev.fieldfix;

import dev.fieldfix.cli.assembly.NodeFuzz;
import dev.fieldfix.driver.adc.SampleLinesFuzz;
import dev.fieldfix.driver.adc.ShakeFuzz;
import dev.fieldfix.driver.adc.WavFuzz;
import dev.fieldfix.driver.radio.XbeeFuzz;
import dev.fieldfix.driver.uwb.dw1000.Dw1000Fuzz;
import dev.fieldfix.driver.uwb.serial.SerialFuzz;
import dev.fieldfix.gateway.GatewayFuzz;
import dev.fieldfix.io.TablesFuzz;
import dev.fieldfix.io.recording.RecordingFuzz;
import dev.fieldfix.model.BeliefFuzz;
import dev.fieldfix.radio.RadioFuzz;
import dev.fieldfix.testing.FuzzTarget;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The fuzz targets by name, behind the two methods that Jazzer calls. See bin/fuzz. */
public final class Fuzzer {
  static final Map<String, FuzzTarget> TARGETS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("belief", new BeliefFuzz()),
              Map.entry("dw1000", new Dw1000Fuzz()),
              Map.entry("gateway", new GatewayFuzz()),
              Map.entry("node", new NodeFuzz()),
              Map.entry("radio", new RadioFuzz()),
              Map.entry("recording", new RecordingFuzz()),
              Map.entry("samples", new SampleLinesFuzz()),
              Map.entry("serial", new SerialFuzz()),
              Map.entry("shake", new ShakeFuzz()),
              Map.entry("tables", new TablesFuzz()),
              Map.entry("wav", new WavFuzz()),
              Map.entry("xbee", new XbeeFuzz())));

  private static FuzzTarget target;

  private Fuzzer() {}

  /**
   * Takes a folder and some targets, or none for all. Writes their seeds and prints their names.
   */
  public static void main(String[] args) throws IOException {
    List<String> asked = List.of(args).subList(1, args.length);
    if (!TARGETS.keySet().containsAll(asked)) {
      System.err.println("error: the targets are " + String.join(", ", TARGETS.keySet()));
      System.exit(2);
    }
    for (String name : asked.isEmpty() ? TARGETS.keySet() : asked) {
      Path corpus = Files.createDirectories(Path.of(args[0], name));
      List<byte[]> seeds = TARGETS.get(name).seeds();
      for (int i = 0; i < seeds.size(); i++) {
        Files.write(corpus.resolve("seed-" + i), seeds.get(i));
      }
      System.out.println(name);
    }
  }

  public static void fuzzerInitialize(String[] args) {
    target = TARGETS.get(args[0]);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    target.accept(input);
  }
}
