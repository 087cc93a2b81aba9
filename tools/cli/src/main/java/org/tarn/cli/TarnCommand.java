package org.tarn.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.tarn.cli.internal.io.ExitCode;
import org.tarn.cli.internal.io.Terminal;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A subcommand. Its fields are its options; whatever it throws is reported as one sentence. */
abstract class TarnCommand implements Callable<Integer> {
  @Spec
  @SuppressWarnings("NullAway.Init") // Set by picocli.
  private CommandSpec spec;

  /** Does the work and returns an {@link ExitCode}. */
  abstract int run(Terminal terminal) throws IOException;

  @Override
  public final Integer call() throws IOException {
    return run(((Tarn) spec.root().userObject()).terminal());
  }
}
