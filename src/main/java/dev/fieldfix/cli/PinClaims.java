package dev.fieldfix.cli;

import dev.fieldfix.io.Config;
import java.util.HashMap;
import java.util.Map;

/** The header pins that a configuration uses, by BCM number. Two uses of one pin are refused. */
final class PinClaims {
  private final Map<Integer, String> uses = new HashMap<>();

  /** Claims a pin for one use alone, which {@code key} of {@code table} asks for. */
  void claim(int pin, String use, Config table, String key) {
    refuseIf(uses.containsKey(pin), pin, use, table, key);
    uses.put(pin, use);
  }

  /** Claims a pin for a use that devices may have in common, such as a bus. */
  void share(int pin, String use, Config table, String key) {
    refuseIf(!use.equals(uses.getOrDefault(pin, use)), pin, use, table, key);
    uses.put(pin, use);
  }

  private void refuseIf(boolean clash, int pin, String use, Config table, String key) {
    if (clash) {
      throw table.refuse(
          key,
          "needs GPIO %d for %s, but that pin is %s; wire one of them to another pin"
              .formatted(pin, use, uses.get(pin)));
    }
  }
}
