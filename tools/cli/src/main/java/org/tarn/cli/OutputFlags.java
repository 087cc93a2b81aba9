package org.tarn.cli;

import java.io.IOException;
import java.util.List;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.OutputFile;
import org.tarn.cli.internal.io.Terminal;
import picocli.CommandLine.Option;

/** The options {@code -o} and {@code --force}, as a mixin. */
final class OutputFlags {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The file to write, or - for standard output.")
  private String name = "";

  @Option(names = "--force", description = "Replace OUT if it exists, once the run has succeeded.")
  private boolean force;

  String name() {
    return name;
  }

  boolean force() {
    return force;
  }

  /** Checks that the output may be written and is none of the inputs. */
  OutputFile open(List<Location> inputs, Terminal terminal) throws IOException {
    return OutputFile.of(name, force, inputs, terminal);
  }

  /** Checks likewise for an output that is an archive. */
  OutputFile openArchive(List<Location> inputs, Terminal terminal) throws IOException {
    return OutputFile.forArchive(name, force, inputs, terminal);
  }
}
