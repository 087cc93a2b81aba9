package org.tarn.cli;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tarn.WriterOptions;
import org.tarn.cli.internal.io.UsageException;
import picocli.CommandLine.Option;

/** The option {@code --parity}, as a mixin. */
final class ParityFlag {
  @Option(
      names = "--parity",
      paramLabel = "PERCENT",
      description =
          "Parity to repair damage with, from 0.1%% to 50%%, such as 2%%; 0 for none. The default"
              + " is what the archives have already.")
  private @Nullable String text;

  WriterOptions applyTo(WriterOptions options) {
    OptionalDouble percent = percent();
    return percent.isPresent() ? options.withParity(percent.getAsDouble()) : options;
  }

  /** Returns the percentage, if one was given. */
  OptionalDouble percent() {
    if (text == null) {
      return OptionalDouble.empty();
    }
    // A bare 0.02 may mean 2% or 0.02%.
    if (!text.matches("0|(\\d+\\.?\\d*|\\.\\d+)%")) {
      throw new UsageException("--parity takes a percentage with its sign, such as 2%");
    }
    double percent = Double.parseDouble(text.replace("%", ""));
    UsageException.check("--parity", () -> WriterOptions.DEFAULT.withParity(percent));
    return OptionalDouble.of(percent);
  }
}
