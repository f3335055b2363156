package dev.fieldfix.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A chart as plain data, which the page's script draws. Layers with one name share a colour. */
public abstract sealed class Chart permits MapChart, XyChart {
  private final Map<String, Object> settings = new LinkedHashMap<>();
  private final Map<List<String>, List<Object>> layers = new LinkedHashMap<>();

  Chart(String kind, String title) {
    set("kind", kind);
    set("title", title);
  }

  final void set(String key, Object value) {
    settings.put(key, value);
  }

  final void add(String type, String name, Object item) {
    layers.computeIfAbsent(List.of(type, name), unused -> new ArrayList<>()).add(item);
  }

  final Map<String, Object> data() {
    Map<String, Object> data = new LinkedHashMap<>(settings);
    List<Object> drawn = new ArrayList<>();
    layers.forEach((key, items) -> drawn.add(List.of(key.get(0), key.get(1), items)));
    data.put("layers", drawn);
    return data;
  }

  /** Drops digits that no chart shows, to keep the page small. */
  static double[] rounded(double... values) {
    return Arrays.stream(values)
        .map(v -> Math.abs(v) < 0.1 ? v : Math.rint(v * 1e4) / 1e4)
        .toArray();
  }
}
