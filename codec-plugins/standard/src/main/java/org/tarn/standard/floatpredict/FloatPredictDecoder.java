package org.tarn.standard.floatpredict;

import java.nio.ByteBuffer;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.BitReader;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.Zigzag;

/** Decodes a {@code float-predict} payload. */
final class FloatPredictDecoder {
  private static final int MAX_SCALE = 4095;

  private final Tile tile;
  private final FloatFormat format;
  private final BitReader in;
  private final int[] scales;

  private FloatPredictDecoder(Tile tile, FloatFormat format, BitReader in)
      throws DamagedPayloadException {
    this.tile = tile;
    this.format = format;
    this.in = in;
    int components = tile.components();
    scales = new int[tile.atoms() * components];
    for (int i = 0; i < scales.length; i++) {
      long scale =
          (i < components ? 0 : scales[i - components]) + Zigzag.decode(RiceReader.read(in, 0));
      if (scale < 0 || scale > MAX_SCALE) {
        throw new DamagedPayloadException("a scale is " + scale + ", not 0 to " + MAX_SCALE);
      }
      scales[i] = (int) scale;
    }
  }

  static void decode(ByteBuffer payload, Tile tile) throws DamagedPayloadException {
    PayloadReader header = new PayloadReader(payload);
    int mode =
        header.varint(
            "the mode", Mode.STORED, tile.type() == TileType.F64 ? Mode.DECIMAL : Mode.PREDICTED);
    if (mode == Mode.DECIMAL) {
      DecimalDecoder.decode(header, tile);
      return;
    }
    FloatFormat format = FloatFormat.of(tile.type());
    if (mode == Mode.STORED) {
      readStored(new BitReader(header.rest()), format, tile);
      return;
    }
    format = format.dropping(header.varint("the number of dropped bits", 0, format.mantissa()));
    if (mode == Mode.EXPONENTS) {
      new FloatPredictDecoder(tile, format, new BitReader(header.rest())).readExponents();
      return;
    }
    int order = header.varint("the order", 0, Math.min(HistoryModel.MAX_ORDER, tile.frames() - 1));
    int[] lifts = new int[order + 1];
    float[][] weights = new float[order][];
    for (int t = 0; t < order; t++) {
      lifts[t] = header.svarint("a lift", -MAX_SCALE, MAX_SCALE);
      weights[t] = new float[t];
      for (int j = 0; j < t; j++) {
        weights[t][j] = header.f32();
      }
    }
    new FloatPredictDecoder(tile, format, new BitReader(header.rest()))
        .readPredicted(weights, lifts);
  }

  private static void readStored(BitReader in, FloatFormat format, Tile tile)
      throws DamagedPayloadException {
    for (int i = 0; i < tile.length(); i++) {
      format.set(tile, i, in.readLong(format.width()));
    }
    in.requireEnd();
  }

  private void readExponents() throws DamagedPayloadException {
    for (int frame = 0; frame < tile.framesNeeded(); frame++) {
      for (int i = 0; i < scales.length; i++) {
        long exponent = scales[i] + Zigzag.decode(RiceReader.read(in, 0));
        long bits = format.join(exponent, in.readLong(format.kept() + 1));
        format.set(tile, frame * scales.length + i, bits);
      }
    }
    finish();
  }

  private void readPredicted(float[][] weights, int[] lifts) throws DamagedPayloadException {
    int order = weights.length;
    HistoryModel history = new HistoryModel(format, weights, scales.length);
    long[] bits = new long[scales.length];
    for (int frame = 0; frame < tile.framesNeeded(); frame++) {
      readFrame(bits, frame * bits.length, frame == 0 || order == 0, lifts[Math.min(frame, order)]);
      history.advance(bits);
    }
    finish();
  }

  /** Replaces the predictions of a frame with its values. */
  private void readFrame(long[] bits, int first, boolean fromLastAtom, int lift)
      throws DamagedPayloadException {
    int components = tile.components();
    for (int i = 0; i < bits.length; i++) {
      long predicted = !fromLastAtom ? bits[i] : i < components ? 0 : bits[i - components];
      long residual =
          RiceReader.read(in, format.plainBits(scales[i] + lift, format.exponent(predicted)));
      bits[i] = format.fromRank(format.rank(predicted) + Zigzag.decode(residual));
      format.set(tile, first + i, bits[i]);
    }
  }

  private void finish() throws DamagedPayloadException {
    if (tile.framesNeeded() == tile.frames()) {
      in.requireEnd();
    }
  }
}
