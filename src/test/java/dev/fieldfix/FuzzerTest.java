package dev.fieldfix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FuzzerTest {
  static Set<String> targets() {
    return Fuzzer.TARGETS.keySet();
  }

  @ParameterizedTest
  @MethodSource("targets")
  void aTargetTakesItsSeedsAndAllThatOnceBrokeIt(String name) throws IOException {
    List<byte[]> inputs = new ArrayList<>(Fuzzer.TARGETS.get(name).seeds());
    assertThat(inputs).isNotEmpty();
    inputs.add(new byte[0]);
    File[] findings = new File("src/test/resources/fuzz", name).listFiles();
    for (File finding : findings == null ? new File[0] : findings) {
      inputs.add(Files.readAllBytes(finding.toPath()));
    }
    for (byte[] input : inputs) {
      assertThatCode(() -> Fuzzer.TARGETS.get(name).accept(input))
          .as(() -> HexFormat.of().formatHex(input))
          .doesNotThrowAnyException();
    }
  }
}
