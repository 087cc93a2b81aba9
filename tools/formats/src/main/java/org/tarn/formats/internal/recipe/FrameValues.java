package org.tarn.formats.internal.recipe;

import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadWriter;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;

/**
 * What the fields of a skeleton can draw on.
 *
 * @param index the number of frames that the source gave before this one
 */
public record FrameValues(Frame frame, long index) {
  private static final int STEP = 0;
  private static final int TIME = 1;
  private static final int ATOMS = 2;
  private static final int INDEX = 3;
  private static final int INDEX_FROM_ONE = 4;
  private static final int VECTORS = 5;
  private static final int LOWER_CORNER = 14;
  private static final int UPPER_CORNER = 17;
  private static final int LENGTHS = 20;
  private static final int COSINES = 23;

  /** How many numbers of its own a frame can have. */
  public static final int NUMBERS = 26;

  /** Returns whether an origin counts atoms or frames, which a binary file seldom repeats. */
  public static boolean isCount(Origin origin) {
    return origin.channel().isEmpty() && origin.index() >= ATOMS && origin.index() < VECTORS;
  }

  /** Returns null if the frame has no such values. */
  public @Nullable Lane lane(Origin origin) {
    if (origin.channel().isEmpty()) {
      return number(origin.index());
    }
    Values values = frame.get(origin.channel()).orElse(null);
    return values == null || origin.index() >= values.channel().components()
        ? null
        : new Lane(values, origin.index());
  }

  Lane require(Origin origin) throws DamagedPayloadException {
    Lane lane = lane(origin);
    if (lane == null) {
      throw new DamagedPayloadException("frame " + frame.ordinal() + " lacks " + origin);
    }
    return lane;
  }

  /** Returns the frame's own numbers and those of its channels that do not vary by atom. */
  public List<Origin> scalars(int mostComponents) {
    List<Origin> origins = new ArrayList<>();
    for (int number = 0; number < NUMBERS; number++) {
      origins.add(new Origin("", number));
    }
    for (Values values : frame.values()) {
      Channel channel = values.channel();
      int components = channel.variesByAtom() ? 0 : Math.min(channel.components(), mostComponents);
      for (int component = 0; component < components; component++) {
        origins.add(new Origin(channel.name(), component));
      }
    }
    return origins;
  }

  private @Nullable Lane number(int which) {
    return switch (which) {
      case STEP -> frame.step().isPresent() ? whole(frame.step().getAsLong()) : null;
      case TIME -> frame.time().isPresent() ? real(frame.time().getAsDouble()) : null;
      case ATOMS -> whole(frame.atomCount());
      case INDEX -> whole(index);
      case INDEX_FROM_ONE -> whole(index + 1);
      default ->
          which < NUMBERS && frame.cell().isPresent()
              ? real(ofCell(frame.cell().get(), which))
              : null;
    };
  }

  private static double ofCell(UnitCell cell, int which) {
    double[] vectors = cell.vectors();
    if (which < LOWER_CORNER) {
      return vectors[which - VECTORS];
    }
    if (which < UPPER_CORNER) {
      return cell.origin()[which - LOWER_CORNER];
    }
    double derived;
    if (which < LENGTHS) {
      derived = cell.origin()[which - UPPER_CORNER] + vectors[4 * (which - UPPER_CORNER)];
    } else if (which < COSINES) {
      derived = length(vectors, which - LENGTHS);
    } else {
      int one = (which - COSINES + 1) % 3;
      int other = (which - COSINES + 2) % 3;
      derived = dot(vectors, one, other) / (length(vectors, one) * length(vectors, other));
    }
    // The bits of a computed NaN differ between processors.
    return Double.isNaN(derived) ? 0 : derived;
  }

  private static double length(double[] vectors, int edge) {
    return Math.sqrt(dot(vectors, edge, edge));
  }

  private static double dot(double[] vectors, int one, int other) {
    return vectors[3 * one] * vectors[3 * other]
        + vectors[3 * one + 1] * vectors[3 * other + 1]
        + vectors[3 * one + 2] * vectors[3 * other + 2];
  }

  private static Lane whole(long value) {
    return new Lane(new long[] {value}, ElementType.I64);
  }

  private static Lane real(double value) {
    return new Lane(new double[] {value}, ElementType.F64);
  }

  /** Returns a checksum by which a frame is told from others without decoding it. */
  public static int mark(Frame frame) {
    PayloadWriter fields = new PayloadWriter().i64(frame.atomCount());
    fields.i64(frame.step().orElse(0)).f64(frame.time().orElse(0));
    for (double number : frame.cell().map(UnitCell::vectors).orElse(new double[9])) {
      fields.f64(number);
    }
    CRC32C crc = new CRC32C();
    crc.update(fields.toByteArray());
    return (int) crc.getValue();
  }
}
