package dev.fieldfix.io;

import dev.fieldfix.model.Log;
import dev.fieldfix.model.Names;
import dev.fieldfix.model.Site;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A column of the wide form, which holds one anchor's measurements. */
record AnchorColumn(Column column, int anchor) {
  /**
   * Finds the titles that are an anchor's id, perhaps with a unit or a word for the quantity.
   *
   * @param words such words, with {@code |} between them
   */
  static List<AnchorColumn> find(
      Header header, Names names, Site site, Quantity quantity, String words) {
    Map<String, Integer> loose = new HashMap<>();
    for (int i = 0; i < site.size(); i++) {
      loose.merge(
          names.name(site.key(i)).toLowerCase(Locale.ROOT), site.key(i), (a, b) -> Names.NONE);
    }
    Map<String, Double> units = quantity.units();
    List<AnchorColumn> found = new ArrayList<>();
    for (int i = 0; i < header.titles().size(); i++) {
      String title = header.titles().get(i);
      int key = Names.keyOf(IdCell.unguard(title));
      double scale = Double.NaN;
      if (site.indexOf(key) < 0) {
        String id = title.toLowerCase(Locale.ROOT).replaceFirst("[)\\]]$", "");
        String unit = id.replaceFirst("^.*[_ (\\[]", "");
        if (!unit.equals(id) && units.containsKey(unit)) {
          scale = units.get(unit);
          id = id.substring(0, id.length() - unit.length()).replaceFirst("[_ (\\[]+$", "");
        }
        id = id.replaceAll("^field\\.|^(" + words + ")[_ ]|[_ ](" + words + ")$", "");
        key = loose.getOrDefault(id, Names.NONE);
      }
      int anchor = key;
      if (anchor != Names.NONE) {
        if (found.stream().anyMatch(other -> other.anchor() == anchor)) {
          throw header.refuse("two columns name the anchor " + names.name(anchor) + "; remove one");
        }
        found.add(new AnchorColumn(new Column(i, title, scale), anchor));
      }
    }
    return found;
  }

  /** Warns of columns that are neither an anchor's nor otherwise used, as a misspelt id's is. */
  static void warnOfOthers(Header header, List<AnchorColumn> anchors, List<Column> used, Log log) {
    List<String> unused = new ArrayList<>(header.titles());
    anchors.forEach(each -> unused.remove(each.column().title()));
    used.forEach(each -> unused.remove(each.title()));
    unused.removeIf(String::isEmpty);
    if (!unused.isEmpty()) {
      log.warning("these columns name no anchor and are not used: " + String.join(", ", unused));
    }
  }
}
