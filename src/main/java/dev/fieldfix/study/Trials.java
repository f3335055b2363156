package dev.fieldfix.study;

import dev.fieldfix.report.Progress;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Monte Carlo runs on all cores. A run's randomness depends on its label and number alone. */
final class Trials {
  private final int askedRuns;
  private final long seed;
  private final PrintStream err;

  Trials(int askedRuns, long seed, PrintStream err) {
    this.askedRuns = askedRuns;
    this.seed = seed;
    this.err = err;
  }

  /** Returns the number of runs that the user asked for, or else the experiment's own. */
  int runs(int usual) {
    return askedRuns > 0 ? askedRuns : usual;
  }

  /** Returns the generator of one run. */
  SplittableRandom random(String label, int run) {
    long stream =
        new SplittableRandom(new SplittableRandom(seed).nextLong() + label.hashCode()).nextLong();
    return new SplittableRandom(new SplittableRandom(stream + run).nextLong());
  }

  /** Returns the results of {@code count} runs, in order. Runs must share no mutable state. */
  <T> List<T> repeat(String label, int count, Function<SplittableRandom, T> run) {
    try (Progress progress = new Progress(label, count, err)) {
      return IntStream.range(0, count)
          .parallel()
          .mapToObj(
              i -> {
                T result = run.apply(random(label, i));
                progress.step(1);
                return result;
              })
          .toList();
    }
  }

  /** Returns one entry of each run's results. */
  static double[] column(List<double[]> results, int index) {
    return results.stream().mapToDouble(result -> result[index]).toArray();
  }

  static double mean(double[] values) {
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  static double rms(double[] values) {
    return Math.sqrt(mean(Arrays.stream(values).map(value -> value * value).toArray()));
  }
}
