package dev.fieldfix.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fieldfix.model.Names;
import dev.fieldfix.model.Range;
import dev.fieldfix.model.Site;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads tables from text, and keeps the warnings. */
final class Tables {
  static final String HALL = "id,x,y\nA0,0,0\nA1,20,0\nA2,20,15\n";

  final Names names = Limits.newNames();
  final List<String> warnings = new ArrayList<>();

  static InputFile file(String text) {
    return file(text.getBytes(UTF_8));
  }

  static InputFile file(byte[] bytes) {
    return InputFile.of(Path.of("-"), new ByteArrayInputStream(bytes));
  }

  Anchors anchors(String text) {
    return Anchors.read(file(text), names, null, warnings::add);
  }

  List<String> ranges(String log) {
    return ranges(anchors(HALL).site(), file(log));
  }

  /** Returns each range as "nanoseconds from to metres". */
  List<String> ranges(Site site, InputFile log) {
    List<String> rows = new ArrayList<>();
    try (RangeReader reader = RangeReader.open(log, names, site, warnings::add)) {
      for (Range r = new Range(); reader.next(r); ) {
        rows.add(r.timeNanos + " " + names.name(r.from) + " " + names.name(r.to) + " " + r.metres);
      }
    }
    return rows;
  }
}
