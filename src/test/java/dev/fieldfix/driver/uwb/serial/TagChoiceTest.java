package dev.fieldfix.driver.uwb.serial;

import static org.assertj.core.api.Assertions.assertThat;

import dev.fieldfix.model.Names;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TagChoiceTest {
  private final SerialSettings settings = SerialSettings.of(SerialFormat.MAUWB, "port");
  private final Names names = new Names(8);
  private final List<String> warnings = new ArrayList<>();

  private List<String> ends(SerialSettings given) {
    var choice = new TagChoice(given, names.intern("me"), names, warnings::add);
    List<String> ends = new ArrayList<>();
    for (int i = 0; i < 400; i++) {
      ends.add(names.name(choice.endFor(names.intern("T" + i % 2))));
    }
    return ends.subList(398, 400);
  }

  @Test
  void theFirstTagIsFollowedAndASecondIsMentionedOnce() {
    assertThat(ends(settings)).containsExactly("me", "T1");
    assertThat(warnings).singleElement().asString().contains("T0", "T1");
  }

  @Test
  void aChosenTagIsFollowedAndAnAnchorFollowsNone() {
    assertThat(ends(settings.withTag("T1"))).containsExactly("T0", "me");
    assertThat(ends(settings.withTag("me"))).containsExactly("T0", "T1");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aChosenTagThatNeverComesIsReported() {
    assertThat(ends(settings.withTag("1"))).containsExactly("T0", "T1");
    assertThat(warnings).singleElement().asString().contains("never 1");
  }
}
