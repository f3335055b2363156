package dev.fieldfix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.testing.Jar;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the manual true where a program can check it. */
class ManualTest {
  private static final Path LIBRARY = Path.of("docs", "library.md");

  @Test
  void theLibraryExampleCompilesAndPrintsWhatThePageSays(@TempDir Path folder) throws Exception {
    Path source =
        Files.writeString(
            folder.resolve("Example.java"), find("(?s)```java\n(.*?)```", LIBRARY).get(0));
    Process java =
        new ProcessBuilder(
                Jar.JAVA, "-cp", System.getProperty("java.class.path"), source.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip())
        .isEqualTo(find("prints `(.*?)`", LIBRARY).get(0));
  }

  @Test
  void everyClassThatTheLibraryPageNamesIsPublic() throws Exception {
    List<String> named = find("`((?:[a-z]+\\.)+[A-Z]\\w+)`", LIBRARY);
    assertThat(named).hasSizeGreaterThan(20);
    for (String name : named) {
      assertThat(Modifier.isPublic(Class.forName("dev.fieldfix." + name).getModifiers()))
          .as(name)
          .isTrue();
    }
  }

  @Test
  void everyLinkBetweenPagesLeadsToAFile() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      for (Path page :
          Stream.concat(Stream.of(Path.of("README.md")), docs)
              .filter(path -> path.toString().endsWith(".md"))
              .toList()) {
        for (String target : find("\\]\\((?!http)([^)#]+)", page)) {
          assertThat(page.resolveSibling(target)).as("a link in %s", page).exists();
        }
      }
    }
  }

  private static List<String> find(String pattern, Path page) throws IOException {
    return Pattern.compile(pattern)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
