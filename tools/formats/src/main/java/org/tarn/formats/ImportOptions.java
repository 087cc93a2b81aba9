package org.tarn.formats;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.UnitSystem;

/** What a file leaves open, and how many threads may read it. Immutable. */
public final class ImportOptions {
  /** The file's own units, a guessed DCD cell convention and one thread. */
  public static final ImportOptions DEFAULT =
      new ImportOptions(null, CellConvention.AUTO, 1, null, false);

  private final @Nullable String units;
  private final CellConvention dcdCell;
  private final int threads;
  private final @Nullable TopologyFile topology;
  private final boolean skipsDamage;

  private ImportOptions(
      @Nullable String units,
      CellConvention dcdCell,
      int threads,
      @Nullable TopologyFile topology,
      boolean skipsDamage) {
    this.skipsDamage = skipsDamage;
    this.units = units;
    this.dcdCell = dcdCell;
    this.threads = threads;
    this.topology = topology;
  }

  /**
   * Returns these options with a unit system: one of LAMMPS's, such as {@code real}, {@code metal}
   * or {@code lj}, or {@code gromacs}. It labels the values and does not convert them.
   *
   * @throws IllegalArgumentException if there is no such system
   */
  public ImportOptions withUnits(String system) {
    return new ImportOptions(
        UnitSystem.named(system).label(), dcdCell, threads, topology, skipsDamage);
  }

  /** Returns these options with a meaning for the cell numbers of DCD files. */
  public ImportOptions withDcdCell(CellConvention convention) {
    return new ImportOptions(units, convention, threads, topology, skipsDamage);
  }

  /** Returns these options with a number of threads that may decode frames. */
  public ImportOptions withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("at least one thread is needed, not " + count);
    }
    return new ImportOptions(units, dcdCell, count, topology, skipsDamage);
  }

  /** Returns these options with the topology of a file that needs one, as an mdcrd does. */
  public ImportOptions withTopology(TopologyFile file) {
    return new ImportOptions(units, dcdCell, threads, file, skipsDamage);
  }

  /**
   * Returns these options with whether to read on past damage, to the next whole frame. {@link
   * TrajectoryReader#gaps} then lists what was left out.
   */
  public ImportOptions withSkipDamaged(boolean skip) {
    return new ImportOptions(units, dcdCell, threads, topology, skip);
  }

  /** Returns whether damage is skipped. */
  public boolean skipsDamage() {
    return skipsDamage;
  }

  /** Returns the topology, if one was given. */
  public Optional<TopologyFile> topology() {
    return Optional.ofNullable(topology);
  }

  /** Returns the name of the unit system, if one was given. */
  public Optional<String> units() {
    return Optional.ofNullable(units);
  }

  /** Returns the meaning of the cell numbers of DCD files. */
  public CellConvention dcdCell() {
    return dcdCell;
  }

  /** Returns the number of threads that may decode frames. */
  public int threads() {
    return threads;
  }
}
