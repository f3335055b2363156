package dev.fieldfix.cli;

import com.sun.management.HotSpotDiagnosticMXBean;
import com.sun.management.VMOption;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs a command in a new JVM that, like an installed node's, has only the first compiler.
 *
 * <p>A count of allocation needs that. When a method turns hot enough for the second compiler, the
 * JVM interns all the strings of its class, and charges them to the thread that called it. That
 * compiler's escape analysis would also hide what a node does allocate.
 */
final class NodeJvm {
  private static final String LEVEL = "TieredStopAtLevel";

  private NodeJvm() {}

  /** Returns whether this is a HotSpot JVM whose compilers nobody has chosen. */
  static boolean differsFromThisOne() {
    try {
      var hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return hotSpot != null && hotSpot.getVMOption(LEVEL).getOrigin() == VMOption.Origin.DEFAULT;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }

  /** Runs fieldfix on this process's streams, and returns its exit status. */
  static int run(List<String> arguments) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(flag -> flag.matches("-D.*|-Xm[sx].*|-XX:MaxRAM.*|-XX:.Use\\w+GC"))
        .forEach(command::add);
    command.add("-XX:" + LEVEL + "=1");
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(arguments);
    Process child = new ProcessBuilder(command).inheritIO().start();
    Runtime.getRuntime().addShutdownHook(new Thread(child::destroy));
    return child.waitFor();
  }
}
