package dev.fieldfix.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Writes the man page and the shell completion from the commands themselves, for the build.
 * Picocli's own page generator writes AsciiDoc, which would bring Ruby into the build.
 */
final class Manual {
  private static final String ENDING =
      """
      .SH EXIT STATUS
      0 done, 1 failed, 2 bad input or usage.
      .SH ENVIRONMENT
      .TP
      .B JAVA_OPTS
      More flags for the JVM.
      .TP
      .B JAVA_HOME
      The JVM to use, of version 17 or later.
      .SH FILES
      .TP
      .I /etc/fieldfix/node.toml
      The configuration of fieldfix\\-node.service.
      .TP
      .I /etc/fieldfix/gateway.toml
      The configuration of fieldfix\\-gateway.service.
      .TP
      .I /usr/share/fieldfix/boards
      The board files.
      .TP
      .I /usr/share/doc/fieldfix
      The manual.
      """;

  private final StringBuilder page = new StringBuilder();

  private Manual() {}

  /** Writes {@code fieldfix.1.gz} and {@code fieldfix.bash} into the folder that is named. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    CommandLine line = Main.commandLine(new Console(System.in, System.out, System.err));
    Files.writeString(folder.resolve("fieldfix.bash"), AutoComplete.bash("fieldfix", line));
    try (var out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("fieldfix.1.gz")))) {
      out.write(new Manual().of(line.getCommandSpec()).getBytes(StandardCharsets.UTF_8));
    }
  }

  private String of(CommandSpec main) {
    page.append(".TH FIELDFIX 1 \"\" \"fieldfix\" \"User Commands\"\n.nh\n.ad l\n");
    page.append(".SH NAME\nfieldfix \\- ").append(text(main.usageMessage().description()));
    page.append(".SH SYNOPSIS\n.B fieldfix\n.I COMMAND\n.RI [ OPTIONS ]\n.SH OPTIONS\n");
    arguments(main.options());
    page.append(".SH COMMANDS\n");
    main.subcommands().values().forEach(command -> command(command.getCommandSpec()));
    return page.append(ENDING).toString();
  }

  private void command(CommandSpec command) {
    page.append(".SS ").append(text(command.qualifiedName()));
    page.append(text(command.usageMessage().description()));
    arguments(command.positionalParameters());
    arguments(command.options().stream().filter(option -> !option.usageHelp()).toList());
    page.append(".PP\n.nf\n").append(text(command.usageMessage().footer())).append(".fi\n");
    command.subcommands().values().forEach(inner -> command(inner.getCommandSpec()));
  }

  private void arguments(List<? extends ArgSpec> arguments) {
    for (ArgSpec argument : arguments) {
      if (!argument.hidden()) {
        String heading = argument.paramLabel();
        if (argument instanceof OptionSpec option) {
          String value = option.arity().max() > 0 ? "=" + heading : "";
          heading = String.join(", ", option.names()) + value;
        }
        page.append(".TP\n\\fB").append(text(heading).strip()).append("\\fR\n");
        page.append(text(argument.description()));
      }
    }
  }

  /** Returns lines as roff text, in which nothing is taken for a request. */
  private static String text(String... lines) {
    return Arrays.stream(lines)
        .flatMap(line -> line.replace("%n", "\n").replace("%%", "%").lines())
        .filter(line -> !line.isBlank())
        .map(line -> line.codePoints().mapToObj(Manual::glyph).collect(Collectors.joining()))
        .collect(Collectors.joining("\n\\&", "\\&", "\n"));
  }

  private static String glyph(int codePoint) {
    return switch (codePoint) {
      case '\\' -> "\\e";
      case '-' -> "\\-";
      case '\'' -> "\\(aq";
      default ->
          codePoint < 0x80
              ? Character.toString(codePoint)
              : String.format(Locale.ROOT, "\\[u%04X]", codePoint);
    };
  }
}
