package dev.fieldfix.io;

import dev.fieldfix.model.BadInputException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A table's column titles, matched whatever their case, punctuation, prefix and unit. */
final class Header {
  private static final Pattern BRACKETED = Pattern.compile("([^(\\[]*)[(\\[]([^)\\]]*)[)\\]]");
  private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]");
  private static final Pattern ROS_PREFIX = Pattern.compile("^field\\.(pose\\.)*");

  private final InputFile file;
  private final long line;
  private final List<String> titles;
  private final List<String> squashed;

  Header(InputFile file, long line, List<String> titles) {
    this.file = file;
    this.line = line;
    this.titles = List.copyOf(titles);
    squashed = titles.stream().map(Header::squash).toList();
  }

  List<String> titles() {
    return titles;
  }

  Header retitled(List<String> others) {
    return new Header(file, line, others);
  }

  boolean has(Field field) {
    return find(field).isPresent();
  }

  /** Returns the column under the field's most preferred name, or {@link Column#ABSENT}. */
  Column find(Field field) {
    Map<String, Double> units = field.quantity().units();
    for (String name : field.names()) {
      Column found = Column.ABSENT;
      for (int i = 0; i < titles.size(); i++) {
        Column column = match(i, name, field.quantity(), units);
        if (column.isPresent()
            && found.isPresent()
            && column.title().equalsIgnoreCase(found.title())) {
          throw refuse("two columns are named " + Cells.show(found.title()) + "; rename one");
        }
        found = found.isPresent() ? found : column;
      }
      if (found.isPresent()) {
        return found;
      }
    }
    return Column.ABSENT;
  }

  BadInputException refuse(String cause) {
    return file.refuse(line, cause);
  }

  /** Returns a title's letters and digits, in lower case. */
  static String squash(String title) {
    String plain = Normalizer.normalize(title, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    String bare = ROS_PREFIX.matcher(plain.replace('\u03bc', 'u')).replaceFirst("");
    return PUNCTUATION.matcher(bare).replaceAll("");
  }

  private Column match(int index, String name, Quantity quantity, Map<String, Double> units) {
    if (!squashed.get(index).startsWith(name)) {
      return Column.ABSENT;
    }
    String title = titles.get(index);
    String rest = squashed.get(index).substring(name.length());
    if (rest.isEmpty()) {
      return new Column(index, title, title.equals("%time") ? 1e-9 : Double.NaN);
    }
    Double scale = units.get(rest);
    if (scale == null && rest.startsWith("in")) {
      scale = units.get(rest.substring(2));
    }
    // "Times" is a plural, and "tmin" a minimum.
    if (scale != null && !(rest.matches("s|min") && title.equalsIgnoreCase(name + rest))) {
      return new Column(index, title, scale);
    }
    Matcher bracketed = BRACKETED.matcher(title);
    if (bracketed.matches() && squash(bracketed.group(1)).equals(name)) {
      if (quantity == Quantity.TEXT) {
        return new Column(index, title, Double.NaN);
      }
      throw refuse(
          "the unit of "
              + Cells.show(title)
              + " is not known; use "
              + quantity.accepted()
              + (rest.startsWith("deg") ? ", or name columns of degrees lat and lon" : ""));
    }
    return Column.ABSENT;
  }
}
