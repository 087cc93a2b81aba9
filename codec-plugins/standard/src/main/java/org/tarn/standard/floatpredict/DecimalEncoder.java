package org.tarn.standard.floatpredict;

import static org.tarn.standard.floatpredict.DecimalModel.NOT_DECIMAL;

import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;
import org.tarn.coding.Zigzag;

/** Writes doubles that were printed with a number of significant digits, as %g does. */
final class DecimalEncoder {
  /** Nearly every double is some decimal of 16 digits, which proves nothing. */
  private static final double MOST_UNITS = 1e14;

  private static final int PROBES = 64;
  private static final int SAMPLE_STRIDE = 7;

  private final Tile tile;
  private final DecimalModel model;
  private final BitWriter out = new BitWriter();
  private int most;

  DecimalEncoder(Tile tile) {
    this.tile = tile;
    model = new DecimalModel(tile);
  }

  static boolean suits(Tile tile) {
    if (tile.type() != TileType.F64) {
      return false;
    }
    int decimals = 0;
    for (long probe = 0; probe < PROBES; probe++) {
      double value = tile.doubles()[(int) (probe * tile.length() / PROBES)];
      decimals += fewestPlaces(value) == NOT_DECIMAL ? 0 : 1;
    }
    return decimals > PROBES / 2;
  }

  private static int fewestPlaces(double value) {
    for (int places = 0; places < NOT_DECIMAL; places++) {
      if (holds(value, places)) {
        return places;
      }
    }
    return NOT_DECIMAL;
  }

  private static boolean holds(double value, int places) {
    double ten = DecimalModel.ten(places);
    return Math.abs(value * ten) < MOST_UNITS
        && Double.doubleToRawLongBits((double) unitsOf(value, places) / ten)
            == Double.doubleToRawLongBits(value);
  }

  private static long unitsOf(double value, int places) {
    return (long) Math.rint(value * DecimalModel.ten(places));
  }

  byte[] encode() {
    choosePlaces();
    for (int frame = 0; frame < tile.frames(); frame++) {
      writeFrame(frame);
    }
    return new PayloadWriter()
        .varint(Mode.DECIMAL)
        .varint(most)
        .bytes(out.toByteArray())
        .toByteArray();
  }

  /** Puts back the trailing zeros that printing dropped, so that like values get like places. */
  private void choosePlaces() {
    int mostPlaces = 0;
    double limit = 1;
    for (int i = 0; i < tile.length(); i++) {
      int places = fewestPlaces(model.values[i]);
      model.places[i] = (byte) places;
      if (places != NOT_DECIMAL) {
        mostPlaces = Math.max(mostPlaces, places);
        while (Math.abs(unitsOf(model.values[i], places)) >= limit) {
          limit *= 10;
        }
      }
    }
    for (int i = 0; i < tile.length(); i++) {
      double value = model.values[i];
      while (model.places[i] < mostPlaces
          && Math.abs(value) * DecimalModel.ten(model.places[i] + 1) < limit
          && holds(value, model.places[i] + 1)) {
        model.places[i]++;
      }
    }
    most = Math.max(0, Math.getExponent(limit));
  }

  private void writeFrame(int frame) {
    int source = DecimalModel.NO_SOURCE;
    double size = usualSize(frame, source);
    for (int other = 1; other <= Math.min(frame + 1, DecimalModel.TWO_FRAMES); other++) {
      double otherSize = usualSize(frame, other);
      if (otherSize < size) {
        source = other;
        size = otherSize;
      }
    }
    int level = DecimalModel.LEVEL_BIAS + (int) Math.rint(size - 0.5);
    out.write(source, 2);
    out.write(level, Byte.SIZE);
    for (int column = 0, i = frame * model.columns; column < model.columns; column++, i++) {
      int places = model.places[i];
      RiceWriter.write(out, Zigzag.encode(places - model.expectedPlaces(source, i, column)), 0);
      if (places == NOT_DECIMAL) {
        out.write(Double.doubleToRawLongBits(model.values[i]), Long.SIZE);
      } else {
        RiceWriter.write(
            out, residual(source, i, column), DecimalModel.plainBits(level, places, most));
      }
    }
  }

  /** Returns the mean length of a frame's residuals in bits, less that of their decimal places. */
  private double usualSize(int frame, int source) {
    long sum = 0;
    int count = 0;
    for (int column = 0; column < model.columns; column += SAMPLE_STRIDE) {
      int i = frame * model.columns + column;
      if (model.places[i] != NOT_DECIMAL) {
        sum +=
            RiceWriter.bitLength(residual(source, i, column))
                - DecimalModel.bitsOf(model.places[i]);
        count++;
      }
    }
    return (double) sum / Math.max(1, count);
  }

  private long residual(int source, int index, int column) {
    long units = unitsOf(model.values[index], model.places[index]);
    return Zigzag.encode(units - model.expectedUnits(source, index, column));
  }
}
