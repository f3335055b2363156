package dev.fieldfix.cli;

import dev.fieldfix.io.Config;
import dev.fieldfix.io.InputFile;
import dev.fieldfix.model.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The board files that ship inside the jar. A file's first line says what it is. */
final class Boards {
  private static final String FOLDER = "dev/fieldfix/boards";
  private static final String SUFFIX = ".toml";

  private Boards() {}

  /**
   * Loads a board by name or, if that has a slash or ends in .toml, a file under {@code folder}.
   */
  static Config load(String name, Path folder) throws IOException {
    if (name.contains("/") || name.endsWith(SUFFIX)) {
      return Config.read(folder.resolve(name));
    }
    var content = new ByteArrayInputStream(text(name).getBytes(StandardCharsets.UTF_8));
    return Config.read(Path.of("board " + name), InputFile.of(Path.of("-"), content));
  }

  static String text(String name) throws IOException {
    try (InputStream in = Boards.class.getResourceAsStream("/" + FOLDER + "/" + name + SUFFIX)) {
      if (in == null) {
        throw new BadInputException(
            "there is no board '%s'; name a .toml file, or one of %s"
                .formatted(name, String.join(", ", names())));
      }
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  static String title(String name) throws IOException {
    return text(name).lines().findFirst().orElse("").replaceFirst("^#\\s*", "");
  }

  static List<String> names() throws IOException {
    Path code;
    try {
      code = Path.of(Boards.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot find fieldfix's own jar: " + e.getMessage(), e);
    }
    if (Files.isDirectory(code)) {
      return namesIn(code.resolve(FOLDER));
    }
    try (FileSystem jar = FileSystems.newFileSystem(code)) {
      return namesIn(jar.getPath(FOLDER));
    }
  }

  private static List<String> namesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(file -> file.endsWith(SUFFIX))
          .map(file -> file.substring(0, file.length() - SUFFIX.length()))
          .sorted()
          .toList();
    }
  }
}
