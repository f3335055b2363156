package dev.fieldfix.cli;

import dev.fieldfix.estimate.cooperative.survey.Link;
import dev.fieldfix.estimate.cooperative.survey.Links;
import dev.fieldfix.io.RangeReader;
import dev.fieldfix.model.BadInputException;
import dev.fieldfix.model.Range;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A range log reduced to links.
 *
 * @param named every id in the log, usable ranges or not, in the order first named
 */
record SurveyLog(List<Integer> named, List<Link> links, long ranges) {
  /** Reads a log to its end, and first shows each range to a listener, which may correct it. */
  static SurveyLog read(RangeReader reader, Consumer<Range> listener) {
    Set<Integer> named = new LinkedHashSet<>();
    var links = new Links();
    var range = new Range();
    long count = 0;
    while (reader.next(range)) {
      named.add(range.from);
      named.add(range.to);
      try {
        listener.accept(range);
        links.add(range);
      } catch (BadInputException e) {
        throw reader.atLine(e);
      }
      count++;
    }
    return new SurveyLog(List.copyOf(named), links.summarise(), count);
  }
}
