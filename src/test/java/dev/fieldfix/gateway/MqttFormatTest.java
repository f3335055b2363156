package dev.fieldfix.gateway;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Health;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.ManualClock;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each line of the sample is a topic, a space and a payload. */
class MqttFormatTest {
  private static final Path SAMPLE = Path.of("src/test/resources/formats/mqtt-1.txt");
  private static final long NOON_NANOS = 1_767_700_800_000_000_000L;

  private final Names names = new Names(4);
  private final Journal journal = new Journal(8);
  private final SitePicture picture =
      new SitePicture(
          names,
          new Layout(List.of()),
          journal,
          new ManualClock(NOON_NANOS + 250_000_000),
          Log.NONE,
          0);

  @Test
  void publishesTheSampleOfVersion1() throws IOException {
    int cart = names.intern("cart/7");
    Health health = new Health().clear(NOON_NANOS, cart);
    health.used = 40;
    picture.layout().put(new Layout.Anchor("A1", 0, 9, Double.NaN, true));
    picture.onFix(Fixes.ok(NOON_NANOS, "cart/7", 1.25, 2));
    picture.onRange(new Range().set(NOON_NANOS, cart, names.intern("A1"), 7.1));
    picture.onHealth(health);
    picture.onConcern(cart, Concern.DUPLICATE_ID, cart, Names.NONE, 0);
    Bulletins bulletins =
        new Bulletins(new FixJson("east", null), new Topics("fieldfix", "east"), picture, false);

    assertThat(
            Stream.concat(
                    bulletins.greeting().stream(),
                    bulletins.news(journal.read(0, 8).rows()).stream())
                .map(message -> message.topic() + " " + new String(message.payload(), UTF_8)))
        .containsExactlyElementsOf(Files.readAllLines(SAMPLE));
  }

  @Test
  void mergesTheSampleOfVersion1() throws IOException {
    Merger merger = new Merger(new Topics("fieldfix", "west"), picture, Log.NONE);
    Files.readAllLines(SAMPLE).stream()
        .map(line -> line.split(" ", 2))
        .filter(parts -> parts[0].matches(".*/(fix/.*|site)"))
        .forEach(parts -> merger.onMessage(parts[0], parts[1].getBytes(UTF_8)));

    NodeState.View cart = picture.latest().get(0);
    assertThat(cart.fix()).isEqualTo(Fixes.via("east", Fixes.row(1767700800, "cart/7", 1.25)));
    assertThat(cart.warnings()).hasSize(1);
    assertThat(cart.counts().used()).isEqualTo(40);
    assertThat(picture.layout().anchors()).hasSize(1);
    assertThat(picture.layout().links()).hasSize(1);
  }
}
