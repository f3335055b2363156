package dev.fieldfix.io;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Space;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
  @Test
  void aConfigOverridesItsBoardAndPathsFollowTheirOwnFile() {
    Config board = read("boards/b.toml", "[uwb]\nbaud = 9600\nmode = 'a'\ntable = 't.csv'");
    Config both = read("etc/n.toml", "anchors = 'a.csv'\n[uwb]\nbaud = 115200").over(board);
    assertThat(both.table("uwb").integer("baud", 1, 1_000_000)).isEqualTo(115200);
    assertThat(both.table("uwb").string("mode")).isEqualTo("a");
    assertThat(both.table("uwb").path("table")).isEqualTo(Path.of("boards/t.csv"));
    assertThat(both.path("anchors")).isEqualTo(Path.of("etc/a.csv"));
    both.rejectUnknownKeys();
  }

  @Test
  void aListReadsAsTheOptionWould() {
    Space space =
        read("n.toml", "height = [0, 2.5]")
            .parse("height", ":", text -> Geometry.withHeight(Space.PLANE, text));
    assertThat(space).isEqualTo(Space.PLANE.withHeights(0, 2.5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "prot = \"a\"|unknown key 'uwb.prot'; the nearest known key is 'port'",
        "baud = \"9600\"|uwb.baud must be a number",
        "baud = 0|from 1 to",
        "port = “a”|curly",
        "port = \"C:\\temp\\new\"|Windows path",
        "baud = 1,5|decimal point"
      })
  void aSlipIsRefusedWithItsLineAndRemedy(String line, String remedy) {
    assertThatThrownBy(
            () -> {
              Config config = read("n.toml", "version = 1\r\n[uwb]\r\n" + line);
              config.table("uwb").string("port", "");
              config.table("uwb").integer("baud", 9600, 1, 1_000_000);
              config.rejectUnknownKeys();
            })
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("line 3", remedy);
  }

  @Test
  void aLaterVersionIsRefused() {
    assertThatThrownBy(() -> read("n.toml", "version = 2")).hasMessageContaining("version = 1");
  }

  private static Config read(String name, String text) {
    return Config.read(Path.of(name), Tables.file(text.getBytes(UTF_16)));
  }
}
