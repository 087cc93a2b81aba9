package org.tarn;

/**
 * What {@link Archives#repair} did.
 *
 * @param recovery what was saved and what was lost
 * @param repairedBytes the bytes that parity put right
 * @param exact whether the output has the very bytes that the archive had before any damage
 * @param mayLackRecipes whether a recipe block was lost, or damage lay where one may have been. No
 *     index lists them, so only the sources of the output tell what that has cost
 */
public record Repair(Recovery recovery, long repairedBytes, boolean exact, boolean mayLackRecipes) {
  /** Describes a repair that lost no recipe block. */
  public Repair(Recovery recovery, long repairedBytes, boolean exact) {
    this(recovery, repairedBytes, exact, false);
  }
}
