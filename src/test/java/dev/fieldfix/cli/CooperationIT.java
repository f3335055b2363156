package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.io.KeyFile;
import dev.fieldfix.sim.Body;
import dev.fieldfix.sim.serial.Dwm1001Module;
import dev.fieldfix.sim.serial.UwbScene;
import dev.fieldfix.testing.Await;
import dev.fieldfix.testing.Jar;
import dev.fieldfix.testing.Ports;
import dev.fieldfix.testing.Pty;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Six node processes on loopback UDP, each with an emulated module on a terminal. */
class CooperationIT {
  private static final Body[] ANCHORS = {at(0, 0), at(0, 12), at(-6, 6), at(4, 6)};
  private static final Body[] NODES = {
    at(8, 0), at(12, 4), at(7, 8), at(10, 13), at(19, 3), at(18, 11)
  };

  /** The last two nodes range to these and to no anchor. The last needs the one before it. */
  private static final int[][] NEIGHBOURS = {{0, 1, 2, 5}, {1, 3, 4}};

  private static final int FIRST_BLIND = 4;
  private static final int GOOD_ROWS = 15;

  @TempDir Path folder;
  private final List<Pty> ptys = new ArrayList<>();
  private final Process[] processes = new Process[NODES.length];

  @AfterEach
  void cleanUp() {
    IntStream.range(0, NODES.length).forEach(this::kill);
    ptys.forEach(Pty::close);
  }

  @Test
  void nodesThatHearNoAnchorAreLocatedAndRecoverFromARestart() throws IOException {
    configure();
    for (int node = 0; node < NODES.length; node++) {
      ptys.add(new Pty(folder.resolve("tty" + node)));
      ptys.get(node).attach(new Dwm1001Module(scene(node), Dwm1001Module.State.STREAMING));
      start(node);
    }
    awaitAllRight();

    kill(FIRST_BLIND);
    int rowsAtKill = rows(0).size();
    Await.until("three seconds without it", () -> rows(0).size() > rowsAtKill + 30);
    start(FIRST_BLIND);
    awaitAllRight();

    for (int node = 0; node < NODES.length; node++) {
      assertThat(read("err" + node)).doesNotContain("error:", "disagrees");
    }
  }

  /** Waits until every node's newest rows, all written from now on, are ok and near the truth. */
  private void awaitAllRight() {
    int[] before = IntStream.range(0, NODES.length).map(node -> rows(node).size()).toArray();
    for (int i = 0; i < NODES.length; i++) {
      int node = i;
      Await.until(
          "node " + id(node) + " to be right",
          () -> {
            List<String> rows = rows(node);
            return rows.size() > before[node] + GOOD_ROWS
                && rows.stream().skip(rows.size() - GOOD_ROWS).allMatch(row -> isRight(node, row));
          });
    }
  }

  private static boolean isRight(int node, String row) {
    String[] cells = row.split(",", -1);
    return row.endsWith(",ok")
        && at(Double.parseDouble(cells[2]), Double.parseDouble(cells[3])).distanceTo(NODES[node], 0)
            < 0.3;
  }

  private static UwbScene scene(int node) {
    UwbScene scene = new UwbScene(System::nanoTime, NODES[node], node);
    if (node < FIRST_BLIND) {
      IntStream.range(0, ANCHORS.length).forEach(i -> scene.anchor(0xA000 + i, ANCHORS[i]));
    } else {
      IntStream.of(NEIGHBOURS[node - FIRST_BLIND]).forEach(i -> scene.anchor(0xB000 + i, NODES[i]));
    }
    return scene;
  }

  private void configure() throws IOException {
    KeyFile.create(folder.resolve("site.key"));
    StringBuilder anchors = new StringBuilder("id,x,y\n");
    for (int i = 0; i < ANCHORS.length; i++) {
      anchors.append("A00" + i + "," + ANCHORS[i].x(0) + "," + ANCHORS[i].y(0) + "\n");
    }
    Files.writeString(folder.resolve("anchors.csv"), anchors);
    List<Integer> ports = Ports.freeUdp(NODES.length);
    for (int node = 0; node < NODES.length; node++) {
      int own = ports.get(node);
      String peers =
          ports.stream()
              .filter(port -> port != own)
              .map(port -> "\"127.0.0.1:" + port + "\"")
              .collect(Collectors.joining(", "));
      Files.writeString(
          folder.resolve(node + ".toml"),
          """
          version = 1
          id = "%s"
          anchors = "anchors.csv"
          fix_rate = 10
          [uwb]
          format = "dwm1001"
          port = "%s"
          [radio]
          link = "udp"
          bind = "127.0.0.1"
          port = %s
          peers = [%s]
          key_file = "site.key"
          [cooperation]
          neighbours = 8
          """
              .formatted(id(node), folder.resolve("tty" + node), own, peers));
    }
  }

  private void start(int node) throws IOException {
    List<String> small = List.of("-Xmx64m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1");
    processes[node] =
        Jar.command(small, "node", "--config", folder.resolve(node + ".toml"))
            .redirectOutput(folder.resolve("out" + node).toFile())
            .redirectError(folder.resolve("err" + node).toFile())
            .start();
  }

  private void kill(int node) {
    if (processes[node] != null) {
      processes[node].destroyForcibly().onExit().join();
    }
  }

  private List<String> rows(int node) {
    assertThat(processes[node].isAlive()).as(() -> read("err" + node)).isTrue();
    String text = read("out" + node);
    return text.substring(0, text.lastIndexOf('\n') + 1).lines().skip(1).toList();
  }

  private String read(String name) {
    try {
      return Files.readString(folder.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String id(int node) {
    return "B00" + node;
  }

  private static Body at(double x, double y) {
    return Body.at(x, y, 0);
  }
}
