package org.tarn.formats.internal.recipe;

import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Grid;
import org.tarn.data.Values;

/** One component of a channel in one frame, or one of the frame's numbers, however it is held. */
public final class Lane {
  private final Object array;
  private final ElementType type;
  private final int first;
  private final int stride;
  private final double resolution;
  private final float spacing;

  Lane(Values values, int component) {
    Channel channel = values.channel();
    array = values.array();
    type = channel.type();
    first = component;
    stride = channel.variesByAtom() ? channel.components() : 0;
    resolution = values.grid().map(Grid::resolution).orElse(1.0);
    spacing = 1f / (float) resolution;
  }

  Lane(Object array, ElementType type) {
    this.array = array;
    this.type = type;
    first = 0;
    stride = 0;
    resolution = 1;
    spacing = 1;
  }

  public ElementType type() {
    return type;
  }

  public boolean variesByAtom() {
    return stride > 0;
  }

  public boolean isInteger() {
    return type == ElementType.I32 || type == ElementType.I64;
  }

  public boolean isText() {
    return type == ElementType.TEXT;
  }

  /** Returns a value of any numeric type. */
  public double number(int atom) {
    int at = first + atom * stride;
    if (type == ElementType.F64) {
      return array instanceof int[] points ? points[at] / resolution : ((double[]) array)[at];
    }
    return type == ElementType.F32 ? (double) single(atom) : (double) integer(atom);
  }

  /** Returns a value of type f32, with every bit of a NaN. */
  float single(int atom) {
    int at = first + atom * stride;
    return array instanceof float[] floats ? floats[at] : (float) ((int[]) array)[at] * spacing;
  }

  /** Writes the bits of f32 values, for atoms in a row, at a pitch. */
  void storeSingles(int atom, int count, BinaryType type, byte[] bytes, int at, int pitch) {
    for (int i = 0; i < count; i++) {
      type.storeInt(bytes, at + i * pitch, Float.floatToRawIntBits(single(atom + i)));
    }
  }

  public long integer(int atom) {
    int at = first + atom * stride;
    return array instanceof int[] ints ? ints[at] : ((long[]) array)[at];
  }

  public String text(int atom) {
    return ((String[]) array)[first + atom * stride];
  }
}
