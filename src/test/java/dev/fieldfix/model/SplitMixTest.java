package dev.fieldfix.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class SplitMixTest {
  @Test
  void itDrawsTheSameWordsAsTheGeneratorInJava() {
    var ours = new SplitMix(42);
    var theirs = new SplittableRandom(42);
    for (int i = 0; i < 100; i++) {
      assertThat(ours.next()).isEqualTo(theirs.nextLong());
    }
  }
}
