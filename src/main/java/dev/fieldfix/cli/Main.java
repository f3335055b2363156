package dev.fieldfix.cli;

import dev.fieldfix.hal.DeviceException;
import dev.fieldfix.model.BadInputException;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code fieldfix} command. Exit status: 0 done, 1 failed, 2 bad input or usage. */
@Command(
    name = "fieldfix",
    mixinStandardHelpOptions = true,
    description = "Positioning without GPS, from UWB ranges and acoustic or seismic energy.",
    footer = {"", "Example:", "  fieldfix demo"})
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;
  private static final List<Class<? extends Subcommand>> COMMANDS =
      List.of(
          DemoCommand.class,
          NodeCommand.class,
          GatewayCommand.class,
          TrackCommand.class,
          SurveyCommand.class,
          SourceCommand.class,
          LevelsCommand.class,
          DecodeCommand.class,
          PlanCommand.class,
          StudyCommand.class,
          SimulateCommand.class,
          ReplayCommand.class,
          CalibrateCommand.class,
          DoctorCommand.class,
          KeygenCommand.class);

  private final Console console;

  private Main(Console console) {
    this.console = console;
  }

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    System.exit(run(System.in, utf8(FileDescriptor.out), utf8(FileDescriptor.err), args));
  }

  /** Runs one command on the given streams, and returns its exit status. */
  public static int run(InputStream in, PrintStream out, PrintStream err, String... args) {
    Console console = new Console(in, out, err);
    CommandLine line = commandLine(console, args);
    if (args.length == 0) {
      line.usage(err);
      return BAD_INPUT;
    }
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      console.error("out of memory; give Java a larger heap with -Xmx");
      return FAILED;
    } finally {
      out.flush();
    }
  }

  /** Builds the parser. Only the named command is inspected, which keeps a node's start short. */
  static CommandLine commandLine(Console console, String... args) {
    CommandLine line = new CommandLine(new Main(console));
    String wanted = args.length > 0 ? args[0] + "Command" : "";
    var named =
        COMMANDS.stream().filter(type -> type.getSimpleName().equalsIgnoreCase(wanted)).toList();
    for (Class<?> command : named.isEmpty() ? COMMANDS : named) {
      line.addSubcommand(command);
    }
    String version = Main.class.getPackage().getImplementationVersion();
    line.getCommandSpec().version("fieldfix " + Objects.requireNonNullElse(version, "unpackaged"));
    return line.setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOut(new PrintWriter(console.out(), true, StandardCharsets.UTF_8))
        .setErr(new PrintWriter(console.err(), true, StandardCharsets.UTF_8))
        .setParameterExceptionHandler((problem, unused) -> refuseUsage(console, problem))
        .setExecutionExceptionHandler((problem, command, parsed) -> report(console, problem));
  }

  Console console() {
    return console;
  }

  private static int refuseUsage(Console console, ParameterException problem) {
    String remedy =
        "see '" + problem.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    if (problem instanceof UnmatchedArgumentException unmatched
        && !unmatched.getSuggestions().isEmpty()) {
      remedy = "did you mean " + unmatched.getSuggestions().get(0) + "? Otherwise " + remedy;
    }
    console.error(problem.getMessage() + "; " + remedy);
    return BAD_INPUT;
  }

  private static int report(Console console, Exception problem) {
    boolean explained =
        problem instanceof BadInputException
            || problem instanceof DeviceException
            || problem instanceof IOException
            || problem instanceof UncheckedIOException;
    if (explained) {
      console.error(Objects.requireNonNullElse(problem.getMessage(), problem.toString()));
    } else {
      console.error("a fault in fieldfix itself: " + problem);
      problem.printStackTrace(console.err());
    }
    return problem instanceof BadInputException ? BAD_INPUT : FAILED;
  }

  private static PrintStream utf8(FileDescriptor stream) {
    return new PrintStream(new FileOutputStream(stream), false, StandardCharsets.UTF_8);
  }
}
