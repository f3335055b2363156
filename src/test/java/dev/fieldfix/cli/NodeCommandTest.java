package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.RunningNode;
import dev.fieldfix.io.Config;
import dev.fieldfix.model.Fix;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Range;
import dev.fieldfix.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class NodeCommandTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text.replace("~", "\n"));
  }

  /** Runs what the options describe on a clock of the test's own. */
  private static Fix fixAfterTenSeconds(String... arguments) throws IOException {
    var clock = new ManualClock(0);
    var setup = new NodeSetup(CommandLine.populateCommand(new NodeOptions(), arguments), Log.NONE);
    try (NodeAssembly assembly = setup.newAssembly(clock, Log.NONE)) {
      return runTenSeconds(setup, assembly, clock);
    }
  }

  private static Fix runTenSeconds(NodeSetup setup, NodeAssembly assembly, ManualClock clock)
      throws IOException {
    for (Wiring wiring : setup.wirings()) {
      wiring.attach(assembly);
    }
    RunningNode node = assembly.assemble();
    for (; clock.nanos() <= 10_000_000_000L; clock.advance(10_000_000)) {
      node.step();
    }
    return node.loop().latestFix();
  }

  @Test
  void theSampleConfigurationRunsOnItsBoardAndEndsWithASummary() {
    Run run =
        Run.fieldfix(
            "node", "--config", "src/test/resources/formats/node-v1.toml", "--duration=0.01");
    assertThat(run.status()).isZero();
    assertThat(run.out()).startsWith("time,node,x,y,z").contains("status,lat,lon");
    assertThat(run.err())
        .contains("uwb: dwm1001-tlv on simulated", "ranges: ", "latency", "fixes: ");
  }

  @Test
  void optionsOverrideTheFileAndTheFileItsBoard() throws IOException {
    write("mine.toml", "id = 'board'~position = [1, 2, 3]~[uwb]~port = 'simulated'");
    Path config = write("node.toml", "board = 'mine.toml'~id = 'file'~position = [4, 5, 6]");
    Fix fix = fixAfterTenSeconds("--config=" + config, "--id=option");
    assertThat(fix.node).isEqualTo(Names.keyOf("option"));
    assertThat(new double[] {fix.x, fix.y, fix.z}).containsExactly(4, 5, 6);
  }

  @Test
  void aNodeListedAmongTheAnchorsStandsThere() throws IOException {
    Path anchors = write("anchors.csv", "id,x,y~north,1,9~south,1,0~east,7,3");
    Fix fix = fixAfterTenSeconds("--board=simulated", "--anchors=" + anchors, "--id=north");
    assertThat(new double[] {fix.x, fix.y}).containsExactly(1, 9);
  }

  @Test
  void theSimulatedBoardIsTrackedAndAnAnchorsFileOverridesTheModules() throws IOException {
    Fix fix = fixAfterTenSeconds("--board=simulated");
    assertThat(Math.hypot(fix.x - 10, fix.y - 4)).isLessThan(0.3);
    Path moved =
        write("anchors.csv", "id,x,y,z~A001,50,0,2.5~A002,62,0,0.5~A003,62,8,2.5~A004,50,8,0.5");
    fix = fixAfterTenSeconds("--board=simulated", "--anchors=" + moved);
    assertThat(Math.hypot(fix.x - 60, fix.y - 4)).isLessThan(0.3);
  }

  @Test
  void aCalibrationCorrectsWhatTheDeviceMeasures() throws IOException {
    write("delays.toml", "[[delay]]~node = 'cart'~metres = -1.5");
    var options = new NodeOptions();
    options.config =
        write("node.toml", "board = 'simulated'~id = 'cart'~calibration = 'delays.toml'");
    var clock = new ManualClock(0);
    var setup = new NodeSetup(options, Log.NONE);
    var published = new Range();
    try (NodeAssembly assembly = setup.newAssembly(clock, Log.NONE)) {
      assembly
          .loop()
          .output(
              new Outputs() {
                @Override
                public void onRange(Range range) {
                  if (range.to == Names.keyOf("A001")) {
                    published.setTo(range);
                  }
                }
              });
      runTenSeconds(setup, assembly, clock);
    }
    assertThat(published.metres)
        .isCloseTo(Math.sqrt(10 * 10 + 4 * 4 + 1.5 * 1.5) + 1.5, within(0.25));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "board = 'simulated'~hieght = 1 | line 2: unknown key 'hieght'; the nearest known key is 'height'",
        "[uwb]~port = 'simulated'~buad = 9600 | line 3: unknown key 'uwb.buad'",
        "[uwb]~format = 'dwm'~port = 'x' | line 2: uwb.format",
        "board = 'pi' | pi-dwm1001",
        "board = 'pi-linktrack' | --anchors",
        "board = 'simulated'~motion = 'inertial' | needs a measured motion",
        "board = 'simulated'~position = [1] | X,Y,Z",
        "board = 'simulated'~id = 'source' | choose another",
        "version = 2 | version = 1",
        "height = 1 | no device is named",
      })
  void aMistakeIsRefusedInOneLine(String toml, String message) throws IOException {
    Run run = Run.fieldfix("node", "--config", write("node.toml", toml), "--duration=0.01");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).hasLineCount(1).startsWith("error:").contains(message);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void twoDevicesOnOnePinAreRefusedBeforeEitherIsOpened() throws IOException {
    Run.fieldfix("keygen", folder.resolve("site.key"));
    Path config =
        write(
            "node.toml",
            "board = ['pi-dwm1001-uart', 'xbee']~[radio]~port = '/dev/ttyAMA0'~key_file = 'site.key'");
    assertThat(Run.fieldfix("node", "--config", config).err())
        .contains("radio.port needs GPIO 14", "the UWB module");
  }

  @Test
  void aMissingPortFailsAtOnceWithItsRemedy() {
    Run run = Run.fieldfix("node", "--uwb", "dwm1001:" + folder + "/usb-0:1.2");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).hasLineCount(1).contains("usb-0:1.2 does not exist");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void everyBoardIsListedAndCanBePrintedCopiedAndLoaded() throws IOException {
    Run.fieldfix("keygen", folder.resolve("site.key"));
    assertThat(Boards.names()).contains("simulated", "pi-dwm1001", "pi-mauwb");
    for (String name : Boards.names()) {
      assertThat(Run.fieldfix("node", "--list-boards").out()).contains(name, Boards.title(name));
      Path copy =
          Files.writeString(
              folder.resolve("copy.toml"), Run.fieldfix("node", "--print-board", name).out());
      assertThat(Config.read(copy).integer("version", 1, 1)).isOne();
      var options = new NodeOptions();
      String frequency = Files.readString(copy).contains("sx1276") ? "~frequency_mhz = 868.1" : "";
      options.config =
          write("node.toml", "board = 'copy.toml'~[radio]~key_file = 'site.key'" + frequency);
      assertThat(new NodeSetup(options, message -> {}).wirings()).as(name).isNotEmpty();
    }
  }
}
