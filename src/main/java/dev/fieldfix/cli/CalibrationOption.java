package dev.fieldfix.cli;

import dev.fieldfix.io.CalibrationFile;
import dev.fieldfix.model.Calibration;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of the commands that take measurements in. */
final class CalibrationOption {
  @Option(
      names = "--calibration",
      paramLabel = "FILE",
      description = "Correct the measurements by this file from 'fieldfix calibrate'.")
  @Nullable Path file;

  /** Returns the calibration, which changes nothing if none was given. */
  Calibration load() {
    return file == null ? new Calibration() : CalibrationFile.readToApply(file).calibration();
  }
}
