package dev.fieldfix.cli;

import dev.fieldfix.cli.assembly.NodeAssembly;
import dev.fieldfix.cli.assembly.Recipe;
import dev.fieldfix.io.Config;
import dev.fieldfix.io.recording.Header;
import dev.fieldfix.io.recording.Recording;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Site;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * The {@code [record]} table. It is attached last, since it notes what the other parts have set.
 *
 * @param calibration the text of the corrections that the inputs have been through, or ""
 */
record RecordWiring(Path folder, long capBytes, String calibration) implements Wiring {
  static final String TABLE = "record";
  static final String MADE_BY = "made_by";
  static final String CALIBRATION = "calibration";

  static RecordWiring read(Config table, @Nullable Path option, String calibration) {
    table.allow("folder", "max_megabytes");
    return new RecordWiring(
        option == null ? table.path("folder") : option,
        table.integer("max_megabytes", 256, 1, 1_000_000) * 1_000_000L,
        calibration);
  }

  @Override
  public String name() {
    return TABLE;
  }

  /** A disk that fails even now does not stop the node, but a mistake in the setting does. */
  @Override
  public void attach(NodeAssembly node) {
    Map<String, String> settings = Recipe.of(node);
    settings.put(MADE_BY, Build.describe());
    if (!calibration.isEmpty()) {
      settings.put(CALIBRATION, calibration);
    }
    Site site = node.plan().site();
    long run = ThreadLocalRandom.current().nextLong();
    Header header = Header.of(run, node.clock().nanos(), settings, site, node.names());
    try {
      Recording recording =
          Recording.start(folder, capBytes, header, site, node.names(), node.log());
      node.loop().recorder(recording.recorder()).output(recording);
      node.onClose(
          () -> {
            recording.close();
            node.log().info("record: " + recording.describe());
          });
    } catch (AccessDeniedException e) {
      throw new BadInputException(
          folder + ": you may not write here; name another folder to record in", e);
    } catch (IOException e) {
      node.log()
          .warning(
              "nothing is recorded (%s); the node goes on. Make the folder writable and restart it."
                      .formatted(e.getMessage())
                  + " The service can write only under /var/lib/fieldfix-node");
    }
  }
}
