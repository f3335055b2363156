package dev.fieldfix.hal;

/** A line that the host reads. */
@FunctionalInterface
public interface InputPin {
  boolean isHigh();
}
