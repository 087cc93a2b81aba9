package org.tarn.cli;

import org.jspecify.annotations.Nullable;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.formats.CellConvention;
import org.tarn.formats.ImportOptions;
import picocli.CommandLine.Option;

/** The options that say what a trajectory file leaves open, as a mixin. */
final class ImportFlags {
  @Option(
      names = "--units",
      paramLabel = "SYSTEM",
      description =
          "The unit system of a file that does not name one: gromacs, or one of LAMMPS's such as"
              + " real, metal or lj. Values are labelled, not converted.")
  private @Nullable String units;

  @Option(
      names = "--dcd-cell",
      paramLabel = "KIND",
      description = "What the cell numbers of a DCD file are: auto, degrees, cosines or matrix.")
  private CellConvention dcdCell = CellConvention.AUTO;

  /** Returns the options for readers with so many threads. */
  ImportOptions options(int threads) {
    ImportOptions options = ImportOptions.DEFAULT.withDcdCell(dcdCell).withThreads(threads);
    String system = units;
    return system == null
        ? options
        : UsageException.check("--units", () -> options.withUnits(system));
  }
}
