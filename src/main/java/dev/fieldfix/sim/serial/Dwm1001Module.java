package dev.fieldfix.sim.serial;

import dev.fieldfix.model.Clock;
import dev.fieldfix.sim.Body;
import java.nio.charset.StandardCharsets;

/**
 * A DWM1001 tag with the PANS firmware. It powers up in binary mode, where it refuses text. Two
 * returns within a second open its shell, in which each stream command toggles and an empty line
 * repeats the last command.
 */
public final class Dwm1001Module extends EmulatedModule {
  /** Where an earlier program may have left the module. */
  public enum State {
    BINARY,
    PROMPT,
    STREAMING
  }

  private static final long SECOND = 1_000_000_000L;

  /** Returns that come closer together than this seldom open a real shell, and never this one. */
  private static final long LEAST_RETURN_GAP_NANOS = 10_000_000;

  private static final long BOOT_NANOS = 800_000_000;

  private final Dwm1001Location location;
  private final StringBuilder typed = new StringBuilder();
  private String lastCommand = "";
  private boolean inShell;
  private boolean les;
  private boolean lec;
  private boolean lep;
  private boolean listener;
  private boolean fresh;
  private long returnNanos = Long.MIN_VALUE / 2;
  private long awakeNanos = Long.MIN_VALUE;
  private int resets;

  /** Makes a module. At the prompt, it is as if {@code les} had been switched on and off again. */
  public Dwm1001Module(UwbScene scene, State state) {
    super(scene, 115_200);
    location = new Dwm1001Location(scene, out);
    inShell = state != State.BINARY;
    les = state == State.STREAMING;
    lastCommand = inShell ? "les" : "";
  }

  /** Returns a tag, just powered up, that walks through a hall with an anchor in each corner. */
  public static Dwm1001Module inHall(Clock clock) {
    var scene =
        new UwbScene(clock, new HallWalk(clock.nanos()), 1)
            .anchor(0xA001, Body.at(0, 0, 2.5))
            .anchor(0xA002, Body.at(12, 0, 0.5))
            .anchor(0xA003, Body.at(12, 8, 2.5))
            .anchor(0xA004, Body.at(0, 8, 0.5));
    return new Dwm1001Module(scene, State.BINARY);
  }

  /** Makes this a passive node, whose streams show another tag's position. */
  public Dwm1001Module asListener() {
    listener = true;
    return this;
  }

  /** Makes every anchor report 0,0,0, as those do that were never given a position. */
  public Dwm1001Module withUnplacedAnchors() {
    location.unplaced = true;
    return this;
  }

  /** Takes keys from a terminal, as an earlier program might have sent them. */
  public Dwm1001Module type(String keys) {
    byte[] bytes = keys.getBytes(StandardCharsets.US_ASCII);
    receive(bytes, 0, bytes.length);
    return this;
  }

  public State state() {
    return !inShell ? State.BINARY : les || lec || lep ? State.STREAMING : State.PROMPT;
  }

  public int resets() {
    return resets;
  }

  @Override
  void powerUp() {
    inShell = les = lec = lep = false;
    lastCommand = "";
    typed.setLength(0);
  }

  @Override
  void range(long timeNanos) {
    if (!location.measure(timeNanos)) {
      return;
    }
    fresh = true;
    if (listener) {
      if (les || lec || lep) {
        location.printOverheard();
      }
      return;
    }
    if (les) {
      location.printPlain();
    }
    if (lec) {
      location.printCsv();
    }
    if (lep) {
      location.printPosition();
    }
  }

  @Override
  void receive(byte[] bytes, int offset, int length) {
    for (int at = offset; at < offset + length && scene.clock.nanos() >= awakeNanos; at++) {
      if (inShell) {
        key((char) bytes[at]);
      } else if (bytes[at] == '\r') {
        knock();
      } else {
        // A request must come in one piece, since a pause ends it.
        request(offset + length - at == 2 && bytes[at + 1] == 0 ? bytes[at] : -1);
        return;
      }
    }
  }

  private void knock() {
    long gapNanos = scene.clock.nanos() - returnNanos;
    returnNanos = scene.clock.nanos();
    if (gapNanos >= LEAST_RETURN_GAP_NANOS && gapNanos <= SECOND) {
      inShell = true;
      out.text("\r\nDWM1001 TWR Real Time Location System\r\n\r\n");
      out.text(" Help      :  ? or help\r\n\r\ndwm> ");
    } else {
      request(-1);
    }
  }

  private void request(int type) {
    out.put(0x40).put(1);
    switch (type) {
      case 0x02 -> {
        out.put(0);
        location.sendPosition();
      }
      case 0x0C -> {
        out.put(0);
        location.sendPosition();
        location.sendRanges();
        fresh = false;
      }
      // The status has two bytes, as on later firmware, where the guide gives it one.
      case 0x32 -> out.put(0).put(0x5A).put(2).put(fresh ? 3 : 2).put(0);
      default -> out.put(1);
    }
  }

  private void key(char key) {
    if (key != '\r') {
      out.put(key);
      if (typed.length() < 80) {
        typed.append(key);
      }
      return;
    }
    lastCommand = typed.length() == 0 ? lastCommand : typed.toString();
    typed.setLength(0);
    out.text("\r\n");
    switch (lastCommand) {
      case "" -> {}
      case "les" -> les = !les;
      case "lec" -> lec = !lec;
      case "lep" -> lep = !lep;
      case "quit" -> powerUp();
      case "reset" -> {
        powerUp();
        resets++;
        awakeNanos = scene.clock.nanos() + BOOT_NANOS;
      }
      default -> out.text("unknown command\r\n");
    }
    out.text(inShell ? "dwm> " : "");
  }
}
