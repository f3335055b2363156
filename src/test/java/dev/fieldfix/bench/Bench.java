package dev.fieldfix.bench;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Runs the JMH benchmarks, and prints ours beside each peer with the ratio that is wanted. */
public final class Bench {
  private record Pair(String work, String ours, String peer, double wanted) {}

  private static final List<Pair> PAIRS =
      List.of(
          new Pair(
              "gated 6-state step", "FilterBenchmark.gatedStep", "FilterBenchmark.hipparchus", 50),
          new Pair(
              "gated 6-state step", "FilterBenchmark.gatedStep", "FilterBenchmark.textbook", 10),
          new Pair(
              "default tracker", "FilterBenchmark.defaultTracker", "FilterBenchmark.hipparchus", 2),
          new Pair("fix, clean", "FixBenchmark.ours false", "FixBenchmark.ransac false", 5),
          new Pair("fix, clean", "FixBenchmark.ours false", "FixBenchmark.trilateration false", 5),
          new Pair("fix, one outlier", "FixBenchmark.ours true", "FixBenchmark.ransac true", 5),
          new Pair(
              "fix, one outlier", "FixBenchmark.ours true", "FixBenchmark.trilateration true", 5),
          new Pair(
              "particle step", "ParticleBenchmark.ours", "ParticleBenchmark.objectPerParticle", 5));

  private Bench() {}

  /** Takes JMH's own arguments, such as a pattern of benchmarks or {@code -jvmArgs}. */
  public static void main(String[] args) throws Exception {
    var given = new CommandLineOptions(args);
    var options =
        new OptionsBuilder()
            .parent(given)
            .forks(given.getForkCount().orElse(1))
            .warmupIterations(given.getWarmupIterations().orElse(3))
            .warmupTime(TimeValue.seconds(1))
            .measurementIterations(given.getMeasurementIterations().orElse(5))
            .measurementTime(TimeValue.seconds(1))
            .mode(Mode.AverageTime)
            .timeUnit(TimeUnit.NANOSECONDS)
            .addProfiler(GCProfiler.class)
            .shouldFailOnError(true)
            .build();
    Map<String, RunResult> results = new HashMap<>();
    for (RunResult result : new Runner(options).run()) {
      var params = result.getParams();
      List<String> parts = Arrays.asList(params.getBenchmark().split("\\."));
      String name = String.join(".", parts.subList(parts.size() - 2, parts.size()));
      results.put(
          params.getParam("outlier") == null ? name : name + " " + params.getParam("outlier"),
          result);
    }
    System.out.printf(
        "%n%-19s %9s %6s  %-18s %9s %6s %7s %7s%n",
        "work", "ns", "bytes", "beside", "ns", "bytes", "times", "wanted");
    for (Pair pair : PAIRS) {
      RunResult ours = results.get(pair.ours);
      RunResult peer = results.get(pair.peer);
      if (ours != null && peer != null) {
        double times = nanos(peer) / nanos(ours);
        System.out.printf(
            "%-19s %9.1f %6.0f  %-18s %9.1f %6.0f %7.1f %7.0f%s%n",
            pair.work,
            nanos(ours),
            bytes(ours),
            pair.peer.split("[. ]")[1],
            nanos(peer),
            bytes(peer),
            times,
            pair.wanted,
            times < pair.wanted ? "  missed" : "");
      }
    }
  }

  /** The median iteration, which a passing load on the machine moves least. */
  private static double nanos(RunResult result) {
    return result.getPrimaryResult().getStatistics().getPercentile(50);
  }

  private static double bytes(RunResult result) {
    return result.getSecondaryResults().get("gc.alloc.rate.norm").getScore();
  }
}
