package dev.fieldfix.hal;

import com.pi4j.context.Context;
import com.pi4j.provider.Provider;

/** A set of Pi4J providers, and what Pi4J's interfaces leave unsaid about it. */
interface Backend {
  Provider<?, ?, ?>[] providers();

  /** Makes a header pin ready for use, and returns the number that the providers know it by. */
  int address(int pin);

  /** Takes a pin that only ever pulls low. Pi4J has no such kind of output. */
  OutputPin openDrain(Context context, int pin);

  default void close() {}
}
