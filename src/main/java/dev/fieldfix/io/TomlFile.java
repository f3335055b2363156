package dev.fieldfix.io;

import dev.fieldfix.io.Lines.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;
import org.tomlj.TomlTable;

/** Parses TOML in any encoding that a table may have, and explains the usual slips. */
final class TomlFile {
  private static final long VERSION = 1;
  private static final Pattern WINDOWS_PATH =
      Pattern.compile("^[^#']*=\\s*\"([A-Za-z]:|\\.{1,2})\\\\[^\\\\]");

  private TomlFile() {}

  static TomlTable parse(InputFile file) {
    List<String> text = new ArrayList<>();
    int characters = 0;
    try (Lines lines = new Lines(file)) {
      for (Line line = lines.next(); line != null; line = lines.next()) {
        characters += line.text().length() + 1;
        if (characters > Limits.TOML_CHARACTERS) {
          throw file.refuse(
              "longer than the limit of " + Limits.TOML_CHARACTERS + " characters; is this TOML?");
        }
        // "C:\temp\new" is valid TOML, and holds a tab and a line end.
        if (WINDOWS_PATH.matcher(line.text()).find()) {
          throw file.refuse(line.number(), hint(line.text()));
        }
        text.add(line.text());
      }
    }
    return parse(file, text);
  }

  private static TomlTable parse(InputFile file, List<String> text) {
    TomlParseResult result;
    try {
      result = Toml.parse(String.join("\n", text) + "\n");
    } catch (StackOverflowError e) {
      throw file.refuse("brackets are nested too deeply; is this TOML?");
    }
    if (result.hasErrors()) {
      TomlParseError error = result.errors().get(0);
      int line = Math.min(error.position().line(), text.size());
      throw file.refuse(line, error.getMessage() + "; " + hint(text.get(line - 1)));
    }
    Object version = result.get("version");
    if (version != null && !version.equals(VERSION)) {
      var position = result.inputPositionOf("version");
      throw file.refuse(
          position == null ? 1 : position.line(),
          "this fieldfix reads only version = "
              + VERSION
              + "; write that, without quotes, or upgrade fieldfix");
    }
    return result;
  }

  private static String hint(String line) {
    if (line.matches(".*[\u201c\u201d\u201e\u2018\u2019].*")) {
      return "replace the curly (smart) quotes with straight ones";
    }
    if (line.contains("\\")) {
      return "a backslash in double quotes starts an escape; put a Windows path in single quotes, or use /";
    }
    if (line.matches(".*[\u00a0\u202f].*")) {
      return "replace the no-break space with a plain one";
    }
    if (line.matches(".*=\\s*-?\\d+,\\d+.*")) {
      return "write numbers with a decimal point, and lists in [brackets]";
    }
    return "write each key once as key = value, with text in \"quotes\" and true or false in lower case";
  }
}
