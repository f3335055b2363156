package dev.fieldfix.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class BeliefFormatTest {
  private final BeliefFormat format = new BeliefFormat();
  private final byte[] bytes = new byte[BeliefFormat.MAX_BYTES];
  private final Belief read = new Belief();

  @Test
  void aGaussianKeepsMillimetresOfMapCoordinatesAndTheWidthOfAThinEllipse() {
    assertThat(format.read(bytes, 0, format.write(gaussian(), bytes, 0), read)).isTrue();
    assertThat(read.x).isCloseTo(32_512_345.678, within(5e-4));
    assertThat(read.y).isCloseTo(-9_876_543.21, within(5e-4));
    assertThat(read.vx).isCloseTo(-1.25, within(1e-3));
    assertThat(read.own.xx * read.own.yy - read.own.xy * read.own.xy)
        .isCloseTo(0.0199, withinPercentage(10));
    assertThat(read.routeHops).containsExactly(2, 7, Belief.UNREACHABLE);
  }

  @Test
  void ringsKeepAThousandthOfTheirSpan() {
    assertThat(format.read(bytes, 0, format.write(rings(), bytes, 0), read)).isTrue();
    assertThat(read.placeCount).isEqualTo(4);
    assertThat(read.places[3].x).isCloseTo(5_000_060, within(0.06));
    assertThat(read.places[3].metres).isCloseTo(45, within(0.06));
    assertThat(read.places[3].tag).isEqualTo(1003);
  }

  @Test
  void theCommittedSamplesAreStillWhatIsWrittenAndRead() throws IOException {
    List<String> samples = Files.readAllLines(Path.of("src/test/resources/formats/belief-v1.hex"));
    List<Belief> beliefs = List.of(gaussian(), rings());
    for (int i = 0; i < beliefs.size(); i++) {
      int length = format.write(beliefs.get(i), bytes, 0);
      assertThat(HexFormat.of().formatHex(bytes, 0, length)).isEqualTo(samples.get(i));
      assertThat(format.read(HexFormat.of().parseHex(samples.get(i)), 0, length, read)).isTrue();
      assertThat(read.kind).isEqualTo(beliefs.get(i).kind);
    }
  }

  @Test
  void anotherVersionOrLengthIsRefused() {
    int length = format.write(gaussian(), bytes, 0);
    assertThat(format.read(bytes, 0, length - 1, read)).isFalse();
    assertThat(format.read(bytes, 0, 0, read)).isFalse();
    bytes[0] ^= (byte) 0x80;
    assertThat(format.read(bytes, 0, length, read)).isFalse();
  }

  @Test
  void whateverIsReadHasAPositiveCovariance() {
    SplittableRandom random = new SplittableRandom(1);
    int accepted = 0;
    for (int i = 0; i < 2000; i++) {
      random.nextBytes(bytes);
      if (format.read(bytes, 0, bytes.length, read) && read.kind.isGaussian()) {
        accepted++;
        assertThat(read.shared.xx * read.shared.yy).isGreaterThan(read.shared.xy * read.shared.xy);
      }
    }
    assertThat(accepted).isGreaterThan(100);
  }

  private static Belief gaussian() {
    Belief belief = new Belief();
    belief.kind = Belief.Kind.SETTLED;
    belief.x = 32_512_345.678;
    belief.y = -9_876_543.21;
    belief.vx = -1.25;
    belief.own.set(1, 0.99, 1, 0);
    belief.shared.set(0.01, 0, 0.04, 0);
    belief.offsetMetres = 0.4;
    belief.noiseMetres = 0.1;
    belief.routeHops[0] = 2;
    belief.routeHops[1] = 7;
    return belief;
  }

  private static Belief rings() {
    Belief belief = new Belief();
    belief.placeCount = 4;
    for (int i = 0; i < 4; i++) {
      belief.places[i].x = 5_000_000 + 20 * i;
      belief.places[i].y = 3.3 * i * i;
      belief.places[i].metres = 15 + 10 * i;
      belief.places[i].tag = 1000 + i;
      belief.places[i].hops = 1 + i;
    }
    return belief;
  }
}
