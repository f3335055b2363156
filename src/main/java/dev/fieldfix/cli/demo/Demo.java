package dev.fieldfix.cli.demo;

import dev.fieldfix.model.Log;
import dev.fieldfix.report.Page;
import dev.fieldfix.report.Progress;
import dev.fieldfix.report.TextTable;
import java.io.PrintStream;
import java.util.List;

/** A finished run of the field on a simulated clock. One seed always gives the same figures. */
public final class Demo {
  private static final int WARM_UP_SECONDS = 10;
  private static final int SCORED_SECONDS = 36;
  private static final int SAMPLES_PER_SECOND = 4;
  private static final long SAMPLE_NANOS = 1_000_000_000L / SAMPLES_PER_SECOND;

  private final Scoreboard scores;

  private Demo(Scoreboard scores) {
    this.scores = scores;
  }

  /** Runs the field, and shows its progress if {@code err} is a terminal. */
  public static Demo run(long seed, Log log, PrintStream err) {
    int warmUp = WARM_UP_SECONDS * SAMPLES_PER_SECOND;
    int total = warmUp + SCORED_SECONDS * SAMPLES_PER_SECOND;
    Simulation simulation = new Simulation(seed, log);
    Scoreboard scores = new Scoreboard(simulation);
    try (Progress progress = new Progress("demo", total, err)) {
      for (int i = 1; i <= total; i++) {
        simulation.runUntil(i * SAMPLE_NANOS);
        scores.sample();
        if (i == warmUp) {
          scores.endWarmUp();
        }
        progress.step(1);
      }
    }
    return new Demo(scores);
  }

  /** Returns what the demo is, in lines for a terminal. */
  public static List<String> introduction() {
    return List.of(
        "%d nodes locate themselves by UWB in a simulated field, and track a vehicle."
            .formatted(Field.MEMBERS.size()),
        "The chips and the air are emulated. The drivers, loop and radio are real.");
  }

  public TextTable table() {
    return scores.table();
  }

  /** Returns what the table means, in lines for a terminal. */
  public List<String> legend() {
    return List.of(
        "These are %d s of simulated time, after a warm-up of %d s."
            .formatted(SCORED_SECONDS, WARM_UP_SECONDS),
        "Error is the RMSE in metres, and bound the least that one round of measurements",
        "allows; a filter can beat it. Coverage is how often the 95% ellipse was right.",
        "Bytes are what the node's drivers and loop allocated, as the JVM counts them.",
        "It ranges to so many anchors and peers, and under 3 anchors it needs the peers.",
        "The source is the vehicle, which %s tracked for %s of the time."
            .formatted(
                scores.sourceTeller().member().id(),
                Scoreboard.percent(scores.source().availability())));
  }

  public Page report() {
    return new Page("fieldfix demo")
        .text(String.join(" ", introduction()))
        .chart(DemoCharts.map(scores))
        .heading("Each node, and the source")
        .table(table())
        .text(String.join(" ", legend()))
        .chart(DemoCharts.nodeErrors(scores))
        .chart(DemoCharts.sourceErrors(scores));
  }
}
