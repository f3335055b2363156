package dev.fieldfix.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.fieldfix.io.KeyFile;
import dev.fieldfix.model.Log;
import dev.fieldfix.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KeygenCommandTest {
  @TempDir Path folder;

  @Test
  void eachKeyIsNewPrivateAndUnprinted() throws IOException {
    Path one = folder.resolve("one.key");
    Path two = folder.resolve("two.key");
    Run run = Run.fieldfix("keygen", one);
    assertThat(run.status()).isZero();
    assertThat(Run.fieldfix("keygen", "--out", two).status()).isZero();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(one)))
        .isEqualTo("rw-------");
    assertThat(KeyFile.read(one, Log.NONE)).hasSize(32).isNotEqualTo(KeyFile.read(two, Log.NONE));
    assertThat(run.out() + run.err()).doesNotContain(Files.readAllLines(one).get(1));
  }

  @Test
  void itNeitherOverwritesAFileNorFollowsALink() throws IOException {
    Path file = Files.writeString(folder.resolve("site.key"), "precious");
    Path link = Files.createSymbolicLink(folder.resolve("link"), folder.resolve("elsewhere"));
    assertThat(Run.fieldfix("keygen", file).status()).isEqualTo(2);
    assertThat(Run.fieldfix("keygen", link).err()).startsWith("error:").contains("exists");
    assertThat(file).hasContent("precious");
    assertThat(folder.resolve("elsewhere")).doesNotExist();
  }

  @Test
  void theSampleOpensButWarnsForItsGroupAndIsRefusedWhenOpenToAll() throws IOException {
    String sample = Files.readString(Path.of("src/test/resources/formats/sample-key-v1.txt"));
    List<String> warnings = new ArrayList<>();
    assertThat(KeyFile.read(write(sample, "r--------"), warnings::add))
        .startsWith(0, 1)
        .endsWith(31);
    assertThat(warnings).isEmpty();
    KeyFile.read(write(sample, "rw-r-----"), warnings::add);
    assertThat(warnings).singleElement().asString().contains("group");
    Path open = write(sample, "rw-r--r--");
    assertThatThrownBy(() -> KeyFile.read(open, Log.NONE)).hasMessageContaining("chmod 600");
  }

  @ParameterizedTest
  @CsvSource({
    "c0ffee, no site key",
    "fieldfix-key 2|c0ffee, upgrade",
    "fieldfix-key 1|c0ffee, 64 hex"
  })
  void aBadFileIsExplainedAndNotQuoted(String text, String cause) throws IOException {
    Path file = write(text.replace('|', '\n'), "rw-------");
    assertThatThrownBy(() -> KeyFile.read(file, Log.NONE))
        .hasMessageContaining(cause)
        .hasMessageNotContaining("c0ffee");
  }

  private Path write(String text, String mode) throws IOException {
    Path file = Files.writeString(Files.createTempFile(folder, "site", ".key"), text);
    return Files.setPosixFilePermissions(file, PosixFilePermissions.fromString(mode));
  }
}
