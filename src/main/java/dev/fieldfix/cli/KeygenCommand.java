package dev.fieldfix.cli;

import dev.fieldfix.io.KeyFile;
import dev.fieldfix.model.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "keygen",
    description = "Make a site key, in a new file that only its owner can read.",
    footer = {"", "Example:", "  sudo fieldfix keygen /etc/fieldfix/site.key"})
final class KeygenCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "FILE", description = "The file (default: site.key).")
  @Nullable Path file;

  @Option(names = "--out", paramLabel = "FILE", description = "Another way to name the file.")
  @Nullable Path out;

  @Override
  public Integer call() throws IOException {
    if (file != null && out != null) {
      throw new BadInputException("the file is named twice; give FILE or --out, not both");
    }
    Path target = file != null ? file : Objects.requireNonNullElse(out, Path.of("site.key"));
    KeyFile.create(target);
    console().info("Wrote " + target + ". Copy it to every node and gateway, keeping mode 600.");
    return 0;
  }
}
