package dev.fieldfix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.gateway.Web;
import dev.fieldfix.hal.NotifySocket;
import dev.fieldfix.testing.Debian;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackageIT {
  @TempDir static Path folder;
  private static Debian unpacked;

  @BeforeAll
  static void unpack() throws Exception {
    unpacked = Debian.unpack(folder);
  }

  @Test
  void isForEveryArchitectureAndKeepsTheConfigurationOnUpgrade() throws Exception {
    assertThat(Files.readString(folder.resolve("DEBIAN/control"))).contains("Architecture: all");
    assertThat(Files.readAllLines(folder.resolve("DEBIAN/conffiles")))
        .containsExactlyInAnyOrder(
            "/etc/fieldfix/node.toml", "/etc/fieldfix/gateway.toml", "/etc/default/fieldfix");
    assertThat(
            List.of(
                "lib/systemd/system/fieldfix-node.service",
                "lib/systemd/system/fieldfix-gateway.service",
                "lib/udev/rules.d/70-fieldfix.rules",
                "usr/share/fieldfix/boards/xbee.toml",
                "usr/share/doc/fieldfix/docs/install.md"))
        .allMatch(name -> Files.isRegularFile(folder.resolve(name)));
  }

  @Test
  void holdsNativeCodeForEveryPiAndForLaptops() throws Exception {
    try (ZipFile jar = new ZipFile(folder.resolve("usr/share/fieldfix/fieldfix.jar").toFile())) {
      String names = String.join("\n", jar.stream().map(ZipEntry::getName).toList());
      String platforms =
          "native/Linux/x86_64/ native/Linux/aarch64/ native/Linux/armv7/ native/Linux/armv6/"
              + " native/Mac/aarch64/ native/Windows/x86_64/ jna/linux-x86-64/ jna/linux-aarch64/"
              + " jna/linux-arm/ Linux/armv8_64/ Linux/armv7hf/ Linux/armv6hf/ OSX/aarch64/";
      assertThat(List.of(platforms.split(" "))).allMatch(names::contains);
    }
  }

  @Test
  void tracksAsAnotherUserOutsideTheCheckoutWithSharedClasses() throws Exception {
    unpacked.run("usr/share/fieldfix/share-classes");
    String output =
        unpacked.run(
            "export JAVA_OPTS=-Xshare:on FIELDFIX_REALTIME=10; cd usr/share/doc/fieldfix/docs/example;"
                + " fieldfix track --anchors anchors.csv --ranges ranges.csv");
    assertThat(output).contains("time,node,x,y", ",ok");
  }

  @Test
  void runsTheDemoAsAnotherUserInAFolderThatItCannotWrite() throws Exception {
    String output =
        unpacked.run(
            "mkdir scratch; export JAVA_OPTS=-Djava.io.tmpdir=$PWD/scratch; cd /; fieldfix demo");
    assertThat(output)
        .contains("DW1000", "DWM1001", "\nsource ")
        .doesNotContain("warning:", "error:");
    Path report = Path.of(output.split("the report is in ")[1].lines().findFirst().orElseThrow());
    assertThat(report).hasParent(folder.resolve("scratch")).content().contains("fieldfix demo");
  }

  @Test
  void theNodeTellsSystemdThatItIsReadyAndAlive() throws Exception {
    String name = "@" + UUID.randomUUID();
    try (var systemd = new NotifySocket(name)) {
      unpacked.run(
          "NOTIFY_SOCKET="
              + name
              + " WATCHDOG_USEC=2000000 fieldfix node --board simulated --duration 1");
      assertThat(systemd.drain()).startsWith("READY=1", "WATCHDOG=1").endsWith("STOPPING=1");
    }
  }

  @Test
  void theGatewayServesItsMapFromThePackage() throws Exception {
    Process gateway = unpacked.command("exec fieldfix gateway --history h.db --port 0").start();
    try {
      String line = gateway.errorReader().readLine();
      assertThat(line).startsWith("the map is at ");
      Web web = new Web(URI.create(line.split(" ")[4]));
      assertThat(List.of("/", "/leaflet.js", "/leaflet.css", "/api/history", "/metrics"))
          .allMatch(route -> web.get(route).statusCode() == 200);
    } finally {
      gateway.destroy();
    }
    assertThat(gateway.waitFor()).isZero();
  }

  @Test
  void theShippedConfigurationsAskForNothingButTheKey() throws Exception {
    for (String command : List.of("node", "gateway")) {
      // A key that is certainly absent ends each before it opens a device or a socket.
      String output =
          unpacked.run(
              "sed 's|^\\[radio]|&\\nkey_file = \"absent.key\"|' etc/fieldfix/%1$s.toml >%1$s.toml;"
                      .formatted(command)
                  + " fieldfix %1$s --config %1$s.toml; test $? = 2".formatted(command));
      assertThat(output).startsWith("error: ").contains("absent.key", "keygen");
    }
  }

  @Test
  void theManPageAndTheCompletionKnowTheOptions() throws Exception {
    assertThat(unpacked.run("zcat usr/share/man/man1/fieldfix.1.gz"))
        .contains(".TH FIELDFIX 1", "fieldfix gateway", "\\-\\-history=FILE");
    String completed =
        unpacked.run(
            ". usr/share/bash-completion/completions/fieldfix; COMP_LINE='fieldfix gateway --hi';"
                + " COMP_WORDS=($COMP_LINE); COMP_CWORD=2; _complete_fieldfix 2>&-; echo $COMPREPLY");
    assertThat(completed.strip()).isEqualTo("--history");
  }
}
