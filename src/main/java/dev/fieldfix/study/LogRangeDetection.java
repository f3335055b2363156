package dev.fieldfix.study;

import static dev.fieldfix.study.LogRangeField.FIRST;
import static dev.fieldfix.study.LogRangeField.SENSORS;
import static dev.fieldfix.study.LogRangeField.SOURCE;

import dev.fieldfix.estimate.energy.EventLocator;
import dev.fieldfix.estimate.energy.SourceSettings;
import dev.fieldfix.estimate.energy.logrange.Objective;
import dev.fieldfix.estimate.energy.logrange.Search;
import dev.fieldfix.estimate.energy.logrange.SensorType;
import dev.fieldfix.model.Level;
import dev.fieldfix.model.Outputs;
import dev.fieldfix.model.Site;
import dev.fieldfix.model.Space;
import java.util.ArrayList;
import java.util.List;

/** Shows that the paper's fit test passes with no source, and measures the detection test. */
final class LogRangeDetection {
  private static final SensorType NO_SOURCE = new SensorType(FIRST.power(), 0, FIRST.sigma());
  private static final int REFERENCE_RUNS = 4000;
  private static final double PASSES = 0.98725;

  private LogRangeDetection() {}

  static void run(Trials trials, Findings findings) {
    int runs = trials.runs(1000);
    List<double[]> passed =
        trials.repeat(
            "fit test",
            runs,
            random -> {
              Objective objective =
                  LogRangeField.nls(
                      LogRangeField.blind(
                          FIRST.sigma(), LogRangeField.levels(NO_SOURCE, SOURCE, random)));
              return new double[] {
                objective.fitProbability(
                            Search.GAUSS_NEWTON.minimise(objective, LogRangeField.GRID))
                        > 0.05
                    ? 1
                    : 0
              };
            });
    findings.sampled(
        "share with no source that pass the fit test",
        Trials.mean(Trials.column(passed, 0)),
        runs,
        PASSES,
        Math.sqrt(PASSES * (1 - PASSES) / REFERENCE_RUNS),
        REFERENCE_RUNS);

    Site site = new Site(SENSORS.size(), false);
    for (int k = 0; k < SENSORS.size(); k++) {
      site.put(k + 1, SENSORS.get(k).x(), SENSORS.get(k).y(), 0);
    }
    SourceSettings settings = SourceSettings.of(Space.PLANE);
    EventLocator locator = new EventLocator(site, settings, Outputs.NONE);
    int events = trials.runs(10_000);
    double rate = settings.falseAlarmRate();
    // The threshold is itself simulated, from as many trials as the references have.
    findings.sampled(
        "false-alarm rate of the detection test",
        detectedShare(trials, locator, NO_SOURCE, events),
        events,
        rate,
        Math.sqrt(rate * (1 - rate) / REFERENCE_RUNS),
        REFERENCE_RUNS);
    findings.shown(
        "share detected " + LogRangeField.label(SOURCE),
        detectedShare(trials, locator, FIRST, runs),
        Double.NaN);
  }

  private static double detectedShare(
      Trials trials, EventLocator locator, SensorType type, int events) {
    int detected = 0;
    for (int i = 0; i < events; i++) {
      List<Level> event = new ArrayList<>();
      for (double value : LogRangeField.levels(type, SOURCE, trials.random("detection", i))) {
        Level level = new Level();
        level.node = event.size() + 1;
        level.decibels = SensorType.DECIBELS * value;
        event.add(level);
      }
      detected += locator.detects(event) ? 1 : 0;
    }
    return (double) detected / events;
  }
}
