package dev.fieldfix.cli;

import dev.fieldfix.cli.demo.Demo;
import dev.fieldfix.cli.demo.LiveDemo;
import dev.fieldfix.io.OutputFile;
import dev.fieldfix.model.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description = "Run a simulated field through the real drivers, loop and radio.",
    footer = {"", "Examples:", "  fieldfix demo", "  fieldfix demo --live --port=8080"})
final class DemoCommand extends Subcommand {
  private static final int USUAL_PORT = 8080;

  @Option(names = "--live", description = "Run in real time until stopped, and serve the map.")
  boolean live;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port of the live map, or 0 for any that is free. The default is 8080.")
  @Nullable Integer port;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Where to write the HTML report. The default is a new temporary file.")
  @Nullable Path report;

  @Option(names = "--seed", paramLabel = "N", description = "Seeds the noise. The default is 1.")
  long seed = 1;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (live) {
      runLive();
    } else if (port != null) {
      throw new BadInputException("only the live demo serves a map; add --live, or drop --port");
    } else if (ownsTheProcess() && NodeJvm.differsFromThisOne()) {
      List<String> arguments = new ArrayList<>(List.of("demo", "--seed=" + seed));
      if (report != null) {
        arguments.add("--report=" + report);
      }
      return NodeJvm.run(arguments);
    } else {
      runToTheEnd();
    }
    return 0;
  }

  /** A caller from Java has streams of its own, which another process could not write to. */
  private boolean ownsTheProcess() {
    return console().in().equals(System.in);
  }

  private void runLive() throws IOException {
    if (report != null) {
      throw new BadInputException("--live writes no report; leave out --live or --report");
    }
    if (port != null && (port < 0 || port > 65_535)) {
      throw new BadInputException("--port must be from 1 to 65535, or 0 for any that is free");
    }
    try (StopSignal stop = new StopSignal()) {
      LiveDemo.run(
          seed,
          port == null ? USUAL_PORT : port,
          console(),
          address -> {
            Demo.introduction().forEach(console()::info);
            console().info("the map is at " + address + " until you press Ctrl-C");
          },
          stop::isRaised);
    }
  }

  private void runToTheEnd() throws IOException {
    // Opened first, so that a bad path is refused before the wait.
    try (OutputFile chosen = report == null ? null : OutputFile.open(report)) {
      Demo.introduction().forEach(console()::info);
      Demo demo = Demo.run(seed, console(), console().err());
      console().info("");
      console().out().print(demo.table());
      console().out().flush();
      console().info("");
      demo.legend().forEach(console()::info);
      Path path = report == null ? Files.createTempFile("fieldfix-demo-", ".html") : report;
      if (chosen == null) {
        try (OutputFile file = OutputFile.open(path)) {
          write(demo, file);
        }
      } else {
        write(demo, chosen);
      }
      console().info("");
      console().info("the report is in " + path.toAbsolutePath());
      console().info("to watch the field on a map, run: fieldfix demo --live");
    }
  }

  private static void write(Demo demo, OutputFile file) throws IOException {
    demo.report().write(file.stream());
    file.commit();
  }
}
