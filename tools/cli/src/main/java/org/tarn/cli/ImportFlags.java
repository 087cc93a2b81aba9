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
          "The unit system of a file that names none or a wrong one: gromacs, or one of LAMMPS's such as"
              + " real, metal or lj. Values are labelled, not converted.")
  private @Nullable String units;

  @Option(
      names = "--dcd-cell",
      paramLabel = "KIND",
      description = "What the cell numbers of a DCD file are: auto, degrees, cosines or matrix.")
  private CellConvention dcdCell = CellConvention.AUTO;

  @Option(
      names = "--skip-damaged",
      description =
          "Keep the whole frames around damage in a source, list what is skipped, and exit with 3.")
  boolean skipDamaged;

  /** Returns the options for readers with so many threads. */
  ImportOptions options(int threads) {
    ImportOptions options =
        ImportOptions.DEFAULT
            .withDcdCell(dcdCell)
            .withThreads(threads)
            .withSkipDamaged(skipDamaged);
    String system = units;
    return system == null
        ? options
        : UsageException.check("--units", () -> options.withUnits(system));
  }
}
