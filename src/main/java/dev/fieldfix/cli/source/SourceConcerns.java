package dev.fieldfix.cli.source;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;

/** Tells each concern once, and remembers the warnings and the sensors that were left out. */
public final class SourceConcerns implements Outputs, Log {
  private static final int MOST = 200;

  final Set<Integer> leftOut = new HashSet<>();
  final Set<String> told = new LinkedHashSet<>();
  private final Set<String> topics = new HashSet<>();
  private final Names names;
  private final Log log;

  public SourceConcerns(Names names, Log log) {
    this.names = names;
    this.log = log;
  }

  @Override
  public void onConcern(int node, Concern concern, int subject, int other, double amount) {
    if (topics.add(concern.name() + subject)) {
      leftOut.add(subject);
      warning(concern.describe(names, subject, other, amount));
    }
  }

  @Override
  public void warning(String message) {
    String line = told.size() < MOST ? message : "further warnings are left out";
    if (told.add(line)) {
      log.warning(line);
    }
  }

  @Override
  public void info(String message) {
    log.info(message);
  }
}
