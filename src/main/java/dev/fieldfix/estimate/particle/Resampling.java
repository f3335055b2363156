package dev.fieldfix.estimate.particle;

import java.util.Arrays;

/** How the next generation's parents are drawn, each in proportion to its weight. */
public enum Resampling {
  /** Evenly spaced draws with one random offset: the faster, and the less noisy. */
  SYSTEMATIC {
    @Override
    void draw(float[] weights, Dice dice, float[] scratch, int[] parents) {
      // Marking each parent's first child and filling the gaps avoids unpredictable branches.
      int count = weights.length;
      Arrays.fill(parents, 0);
      double reached = dice.uniform();
      for (int i = 0; i < count; i++) {
        parents[Math.min((int) reached, count)] = i;
        reached += (double) weights[i] * count;
      }
      int parent = 0;
      for (int i = 0; i < count; i++) {
        parent = Math.max(parent, parents[i]);
        parents[i] = parent;
      }
    }
  },

  /** Independent draws, as Hansen, Rasmussen and Lundbye-Christensen have it. */
  MULTINOMIAL {
    @Override
    void draw(float[] weights, Dice dice, float[] scratch, int[] parents) {
      // Running sums of exponential draws, over their total, are sorted uniform draws.
      int count = weights.length;
      double total = 0;
      for (int i = 0; i < count; i++) {
        total -= Math.log(1 - dice.uniform());
        scratch[i] = (float) total;
      }
      total -= Math.log(1 - dice.uniform());
      int parent = 0;
      double reached = weights[0] * total;
      for (int i = 0; i < count; i++) {
        while (reached < scratch[i] && parent < count - 1) {
          reached += weights[++parent] * total;
        }
        parents[i] = parent;
      }
    }
  };

  /** Takes weights that sum to 1. {@code parents} has one spare entry at its end. */
  abstract void draw(float[] weights, Dice dice, float[] scratch, int[] parents);
}
