package org.tarn.formats.internal.xtc;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Values;
import org.tarn.formats.internal.recipe.Fixes;

/**
 * The end of an XTC frame, from its precision on, as recipes specify it. {@code spec/recipes.md}
 * freezes the choices of {@link GroupEncoder}.
 */
public final class XtcCoordinates {
  /** The precision, two corners, the first level and a length of at most 64 bits. */
  private static final int MOST_HEADER_BYTES = 40;

  /** The value of a nearer point is off by less than half a step, so it gives the point back. */
  private static final int SAFE_POINTS = 1 << 22;

  private static final int WIDE = 1;
  private static final int PADDED = 2;

  private final BitSink payload = new BitSink();

  /**
   * What the positions leave open.
   *
   * @param wide whether the payload's length takes 64 bits
   * @param padded whether zeros fill the payload up to a multiple of four bytes
   * @param fixes the points that are too large for a float to tell from their neighbours
   */
  public record Form(float precision, boolean wide, boolean padded, ByteBuffer fixes) {
    public static Form read(PayloadReader in) throws DamagedPayloadException {
      float precision = in.f32();
      if (!(precision >= 0x1p-100f && precision <= 0x1p100f)) {
        throw new DamagedPayloadException("XTC cannot have the precision " + precision);
      }
      int flags = in.varint("XTC's flags", 0, WIDE | PADDED);
      return new Form(precision, (flags & WIDE) != 0, (flags & PADDED) != 0, in.section());
    }

    public void write(PayloadWriter out) {
      Fixes.write(fixes, out.f32(precision).varint((wide ? WIDE : 0) | (padded ? PADDED : 0)));
    }
  }

  /**
   * That a form gives a stretch of a file.
   *
   * @param start the offset of the precision
   * @param end the offset after the last byte that the form gives
   * @param positions what it gives them for
   */
  public record Proof(Form form, long start, long end, Values positions) {
    /** Returns whether a frame still holds those positions. */
    public boolean holdsFor(Frame frame) {
      return frame.get(Channel.POSITIONS).equals(Optional.of(positions));
    }
  }

  /** Returns the bytes for a frame, which are valid until the next call. */
  public List<ByteBuffer> encode(Frame frame, Form form) throws DamagedPayloadException {
    Values values = frame.get(Channel.POSITIONS).orElse(null);
    if (values == null
        || frame.atomCount() == 0
        || values.channel().components() != 3
        || !values.channel().variesByAtom()
        || values.channel().type() != ElementType.F32) {
      throw new DamagedPayloadException("frame " + frame.ordinal() + " has no positions for XTC");
    }
    int[] points = null;
    GroupEncoder.Layout layout = null;
    if (!form.fixes().hasRemaining()
        && values.grid().equals(Optional.of(new Grid(form.precision())))) {
      points = values.ints();
      layout = Payloads.FASTEST.encode(points, payload);
    }
    if (points == null || layout == null || !isSafe(layout.extent(), form.precision())) {
      points = nearestPoints(values.floats(), form.precision());
      Fixes fixes = new Fixes(form.fixes());
      for (int i = 0; i < points.length; i++) {
        points[i] += (int) fixes.next();
      }
      fixes.requireEnd();
      layout = Payloads.FASTEST.encode(points, payload);
    }
    if (layout == null) {
      throw new DamagedPayloadException("the atoms lie further apart than XTC can hold");
    }
    ByteBuffer header = ByteBuffer.allocate(MOST_HEADER_BYTES).putFloat(form.precision());
    layout.putInto(header, payload.length(), form.wide());
    return List.of(
        header.flip(),
        ByteBuffer.wrap(payload.bytes(), 0, payload.length()),
        ByteBuffer.allocate(form.padded() ? -payload.length() & 3 : 0));
  }

  /** Returns the fixes for points that lie within an extent. */
  static ByteBuffer fixes(int[] points, Extent extent, float precision) {
    Fixes.Writer fixes = new Fixes.Writer();
    if (!isSafe(extent, precision)) {
      float[] values = new float[points.length];
      new Grid(precision).toFloats(points, 0, values, 0, points.length);
      int[] nearest = nearestPoints(values, precision);
      for (int i = 0; i < points.length; i++) {
        fixes.add((long) points[i] - nearest[i]);
      }
    }
    return fixes.finish();
  }

  private static boolean isSafe(Extent extent, float precision) {
    boolean safe = precision >= 0x1p-90f;
    for (int axis = 0; axis < 3; axis++) {
      safe &= extent.min[axis] > -SAFE_POINTS && extent.max[axis] < SAFE_POINTS;
    }
    return safe;
  }

  private static int[] nearestPoints(float[] values, float precision) {
    double spacing = 1f / precision;
    int[] points = new int[values.length];
    for (int i = 0; i < points.length; i++) {
      points[i] = (int) Math.rint(values[i] / spacing);
    }
    return points;
  }
}
