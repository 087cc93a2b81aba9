package org.tarn.coding.box;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

/** The bins of a run: one box for all its frames or one for each, shared by all its tiles. */
public final class BoxModel implements Model {
  static final int MAX_BITS = 30;
  static final int HEADER_BYTES = Short.BYTES + Integer.BYTES;
  static final int AXIS_BYTES = 2 * Double.BYTES;

  private final int[] bits;
  private final double[] origins;
  private final double[] steps;

  /** Takes a width for each component, and an origin and a step for each box and component. */
  BoxModel(int[] bits, double[] origins, double[] steps) {
    this.bits = bits;
    this.origins = origins;
    this.steps = steps;
  }

  /** Parses what {@link #bytes} returned. */
  public static BoxModel read(ByteBuffer in) throws DamagedPayloadException {
    boolean hasHeader = in.remaining() >= HEADER_BYTES;
    int components = hasHeader ? Short.toUnsignedInt(in.getShort()) : 0;
    long axes = hasHeader ? Integer.toUnsignedLong(in.getInt()) * components : 0;
    if (axes == 0 || in.remaining() != components + axes * AXIS_BYTES) {
      throw new DamagedPayloadException("the box model's length does not match its counts");
    }
    int[] bits = new int[components];
    for (int c = 0; c < components; c++) {
      bits[c] = Byte.toUnsignedInt(in.get());
      if (bits[c] > MAX_BITS) {
        throw new DamagedPayloadException("a box has bins of " + bits[c] + " bits");
      }
    }
    double[] origins = new double[(int) axes];
    double[] steps = new double[(int) axes];
    for (int axis = 0; axis < axes; axis++) {
      origins[axis] = in.getDouble();
      steps[axis] = in.getDouble();
      if (!Double.isFinite(origins[axis]) || !Double.isFinite(steps[axis])) {
        throw new DamagedPayloadException("a box's origin or step is not finite");
      }
    }
    return new BoxModel(bits, origins, steps);
  }

  /** Returns the model that a tile names, having checked that it is a box model that fits. */
  public static BoxModel of(@Nullable Model model, Tile tile) throws DamagedPayloadException {
    if (!(model instanceof BoxModel boxes)) {
      throw new DamagedPayloadException("the tile names no box model");
    }
    int count = boxes.steps.length / boxes.bits.length;
    if (boxes.bits.length != tile.components() || (count != 1 && count != tile.frames())) {
      throw new DamagedPayloadException("the box model does not have the shape of the tile");
    }
    return boxes;
  }

  @Override
  public byte[] bytes() {
    ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES + bits.length + steps.length * AXIS_BYTES);
    out.order(ByteOrder.LITTLE_ENDIAN);
    out.putShort((short) bits.length).putInt(steps.length / bits.length);
    for (int width : bits) {
      out.put((byte) width);
    }
    for (int axis = 0; axis < steps.length; axis++) {
      out.putDouble(origins[axis]).putDouble(steps[axis]);
    }
    return out.array();
  }

  /** Returns the width of a component's bin numbers, 0 to 30. */
  public int bits(int component) {
    return bits[component];
  }

  /** Returns the greatest width of any component. */
  public int maxBits() {
    int widest = 0;
    for (int width : bits) {
      widest = Math.max(widest, width);
    }
    return widest;
  }

  /** Returns the distance between neighbouring bins. */
  public double step(int frame, int component) {
    return steps[axis(frame, component)];
  }

  double origin(int frame, int component) {
    return origins[axis(frame, component)];
  }

  private int axis(int frame, int component) {
    return steps.length == bits.length ? component : frame * bits.length + component;
  }

  /** Sets one frame of a tile to the values of its bin numbers, which are in the tile's order. */
  public void restore(int[] bins, int frame, Tile tile) {
    int components = bits.length;
    int row = tile.atoms() * components;
    int first = frame * row;
    for (int c = 0; c < components; c++) {
      double origin = origin(frame, c);
      double step = step(frame, c);
      if (tile.type() == TileType.F32) {
        float[] values = tile.floats();
        for (int i = c; i < row; i += components) {
          values[first + i] = (float) (origin + bins[i] * step);
        }
      } else {
        double[] values = tile.doubles();
        for (int i = c; i < row; i += components) {
          values[first + i] = origin + bins[i] * step;
        }
      }
    }
  }
}
