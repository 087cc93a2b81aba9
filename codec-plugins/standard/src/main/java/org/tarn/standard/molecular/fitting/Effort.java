package org.tarn.standard.molecular.fitting;

import org.tarn.standard.molecular.model.Group;

/**
 * How hard the encoder searches. Decoding costs the same, apart from longer filters.
 *
 * @param samples how many molecules, over copies and frames, a rule is fitted to
 * @param axes how many second atoms are tried for each atom
 * @param order the longest filter
 */
public record Effort(int samples, int axes, int order) {
  public static Effort of(int level) {
    return switch (level) {
      case 1 -> new Effort(256, 1, 8);
      case 2 -> new Effort(1024, 2, 24);
      default -> new Effort(4096, 6, Group.MAX_ORDER);
    };
  }
}
