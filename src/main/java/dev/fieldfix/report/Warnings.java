package dev.fieldfix.report;

import dev.fieldfix.model.Concern;
import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Outputs;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells each concern once in a run, however many nodes raise it. */
public final class Warnings implements Outputs, Log {
  private static final int MOST = 200;

  private record Topic(Concern concern, int low, int high) {}

  private final Names names;
  private final Log log;
  private final Set<Topic> topics = new HashSet<>();
  private final Set<Integer> subjects = new HashSet<>();
  private final List<String> told = new ArrayList<>();

  public Warnings(Names names, Log log) {
    this.names = names;
    this.log = log;
  }

  @Override
  public void onConcern(int node, Concern concern, int subject, int other, double amount) {
    subjects.add(subject);
    if (told.size() <= MOST
        && topics.add(new Topic(concern, Math.min(subject, other), Math.max(subject, other)))) {
      warning(concern.describe(names, subject, other, amount));
    }
  }

  @Override
  public void warning(String message) {
    if (told.size() <= MOST && !told.contains(message)) {
      String line = told.size() == MOST ? "further warnings are left out" : message;
      told.add(line);
      log.warning(line);
    }
  }

  @Override
  public void info(String message) {
    log.info(message);
  }

  /** Returns the anchors, nodes and sensors that a concern was raised about. */
  public Set<Integer> subjects() {
    return Set.copyOf(subjects);
  }

  /** Returns the lines told so far. */
  public List<String> told() {
    return List.copyOf(told);
  }
}
