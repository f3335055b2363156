package dev.fieldfix.study;

import dev.fieldfix.model.BadInputException;
import java.io.PrintStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/** The studies, by name. */
public final class Studies {
  /** The most Monte Carlo runs that may be asked for. */
  public static final int MAX_RUNS = 1_000_000;

  private static final Map<String, Supplier<Study>> ALL = new TreeMap<>();

  static {
    ALL.put("belief-propagation", BeliefPropagationStudy::new);
    ALL.put("log-range", LogRangeStudy::new);
    ALL.put("mobile-sensor", MobileSensorStudy::new);
    ALL.put("polar-bound", PolarBoundStudy::new);
    ALL.put("timescales", TimescalesStudy::new);
  }

  private Studies() {}

  public static List<String> names() {
    return List.copyOf(ALL.keySet());
  }

  /**
   * Runs a study. The same arguments give the same findings on any number of cores.
   *
   * @param runs Monte Carlo runs for each experiment, or 0 for the study's own counts
   * @param err standard error, for progress
   */
  public static Findings run(String name, int runs, long seed, PrintStream err) {
    Supplier<Study> maker = ALL.get(name);
    if (maker == null) {
      throw new BadInputException(
          "there is no study '" + name + "'; choose from " + String.join(", ", names()));
    }
    Study study = maker.get();
    Findings findings = new Findings(study.title());
    study.run(new Trials(runs, seed, err), findings);
    return findings;
  }
}
