package org.tarn.standard.molecular.model;

import java.util.concurrent.atomic.AtomicIntegerArray;
import org.tarn.coding.ans.AnsTables;

/**
 * Maps the table numbers of a model to codes: an ANS table, and how many low bits bypass it. The
 * tables are the same for every model, so they are built on first use and shared. A residual
 * table's number is {@code shape * SCALES + scale}.
 */
public final class Tables {
  public static final int SHAPES = 4;
  public static final int SCALES = 128;
  public static final int TURN_TABLES = 64;
  public static final int FACE_TABLES = 32;
  public static final int PHASES = 4;

  /** Scales below this have a distribution for each phase. */
  public static final int PHASED = 16;

  /** Scales from this on shift their values, and share the four distributions of one octave. */
  private static final int SHIFTED = 26;

  private static final int PLAIN_SLOTS = SHIFTED + 4;
  private static final int SHAPE_SLOTS = PLAIN_SLOTS + PHASED * PHASES;
  private static final int FIRST_TURN_SLOT = SHAPES * SHAPE_SLOTS;
  private static final int FIRST_FACE_SLOT = FIRST_TURN_SLOT + TURN_TABLES;
  public static final int SLOTS = FIRST_FACE_SLOT + FACE_TABLES;

  public static final AnsTables ANS = new AnsTables(SLOTS);
  private static final AtomicIntegerArray BUILT = new AtomicIntegerArray(SLOTS);

  private Tables() {}

  public static int residual(int table) {
    int first = table / SCALES * SHAPE_SLOTS;
    int scale = table % SCALES;
    return scale < SHIFTED
        ? code(first + scale, 0)
        : code(first + SHIFTED + (scale - SHIFTED) % 4, (scale - SHIFTED) / 4 + 2);
  }

  public static int residual(int table, int phase) {
    int scale = table % SCALES;
    return scale < PHASED
        ? code(table / SCALES * SHAPE_SLOTS + PLAIN_SLOTS + scale * PHASES + phase, 0)
        : residual(table);
  }

  public static int turn(int table) {
    return code(FIRST_TURN_SLOT + table, 0);
  }

  public static int face(int table) {
    return code(FIRST_FACE_SLOT + table, 0);
  }

  private static int code(int slot, int shift) {
    return AnsTables.handle(slot) + shift;
  }

  public static int slot(int code) {
    return code / AnsTables.handle(1);
  }

  public static int handle(int code) {
    return code - shift(code);
  }

  public static int shift(int code) {
    return code & 31;
  }

  /** Makes a code ready for {@link #ANS}, and returns it. */
  public static int built(int code) {
    int slot = slot(code);
    if (BUILT.get(slot) == 0) {
      ANS.define(slot, frequencies(slot));
      BUILT.set(slot, 1);
    }
    return code;
  }

  public static int[] frequencies(int slot) {
    if (slot >= FIRST_FACE_SLOT) {
      return Distributions.face(slot - FIRST_FACE_SLOT);
    }
    if (slot >= FIRST_TURN_SLOT) {
      return Distributions.turn(slot - FIRST_TURN_SLOT);
    }
    int shape = slot / SHAPE_SLOTS;
    int place = slot % SHAPE_SLOTS;
    if (place >= PLAIN_SLOTS) {
      int phased = place - PLAIN_SLOTS;
      return Distributions.residual(shape, phased / PHASES, (phased % PHASES + 0.5) / 8);
    }
    return place < SHIFTED
        ? Distributions.residual(shape, place, 0.25)
        : Distributions.residual(shape, place - 8, -0.4375);
  }
}
