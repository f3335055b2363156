package dev.fieldfix.sim.serial;

/** A module that takes commands as lines ending in CR LF, and ignores a bare CR. */
abstract class CommandModule extends EmulatedModule {
  private static final int LONGEST_COMMAND = 256;

  private final StringBuilder typed = new StringBuilder();

  CommandModule(UwbScene scene) {
    super(scene, 115_200);
  }

  abstract void obey(String command);

  @Override
  final void receive(byte[] bytes, int offset, int length) {
    for (int at = offset; at < offset + length; at++) {
      if (bytes[at] == '\n' && typed.toString().endsWith("\r")) {
        obey(typed.toString().strip());
        typed.setLength(0);
      } else if (typed.length() < LONGEST_COMMAND) {
        typed.append((char) bytes[at]);
      }
    }
  }
}
