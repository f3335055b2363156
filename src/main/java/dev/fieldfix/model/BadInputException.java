package dev.fieldfix.model;

/** A refusal of something the user gave. Its message is one line: place, cause and remedy. */
public final class BadInputException extends RuntimeException {
  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
