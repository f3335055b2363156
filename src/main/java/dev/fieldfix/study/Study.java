package dev.fieldfix.study;

/** One paper's experiments. */
interface Study {
  /** Returns the paper and its subject, in one line. */
  String title();

  /** Runs every experiment, and notes its rows and figures. */
  void run(Trials trials, Findings findings);
}
