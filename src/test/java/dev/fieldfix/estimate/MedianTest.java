package dev.fieldfix.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MedianTest {
  @Test
  void anOddSampleHasItsMiddleValueAndKeepsItsOrder() {
    double[] sample = {9, 1, 2};
    assertThat(Median.of(sample)).isEqualTo(2);
    assertThat(sample).containsExactly(9, 1, 2);
  }

  @Test
  void anEvenSampleHasTheMeanOfItsMiddleValues() {
    assertThat(Median.of(new double[] {9, 1, 2, 4})).isEqualTo(3);
  }

  @Test
  void anEmptySampleHasNone() {
    assertThat(Median.of(new double[0])).isNaN();
  }
}
