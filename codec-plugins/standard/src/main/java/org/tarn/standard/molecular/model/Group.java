package org.tarn.standard.molecular.model;

import java.util.List;

/**
 * Free atoms that share a predictor.
 *
 * @param base what their offsets are taken from
 * @param stages filters of rising order, the first of order 0; a frame uses the longest for which
 *     there are enough earlier offsets
 */
public record Group(Base base, List<Stage> stages) {
  private static final List<Base> NUMBERED_BASES = List.of(Base.values());

  public static final int MAX_GROUPS = 64;
  public static final int MAX_ORDER = 32;
  public static final int MAX_TABLES = 16;
  public static final int TAP_BITS = 14;

  /** In the order of their numbers in a model. */
  public enum Base {
    ZERO,
    /** The group's atom before this one, in the same frame. */
    CHAIN,
    SITE,
    PREVIOUS_FRAME;

    public static Base of(int number) {
      return NUMBERED_BASES.get(number);
    }

    public int number() {
      return NUMBERED_BASES.indexOf(this);
    }
  }

  /** A filter's taps, newest offset first, and tables that the components take in turn. */
  public static final class Stage {
    public final int[] taps;
    public final int[] tables;

    public Stage(int[] taps, int[] tables) {
      this.taps = taps;
      this.tables = tables;
    }
  }

  public Stage stageFor(int earlierOffsets) {
    int stage = stages.size() - 1;
    while (stages.get(stage).taps.length > earlierOffsets) {
      stage--;
    }
    return stages.get(stage);
  }
}
