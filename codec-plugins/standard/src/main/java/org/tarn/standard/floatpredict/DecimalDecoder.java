package org.tarn.standard.floatpredict;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.BitReader;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.Zigzag;

/** Decodes the decimal mode. */
final class DecimalDecoder {
  private DecimalDecoder() {}

  static void decode(PayloadReader header, Tile tile) throws DamagedPayloadException {
    int most = header.varint("the most plain bits", 0, DecimalModel.MOST_PLAIN_BITS);
    BitReader in = new BitReader(header.rest());
    DecimalModel model = new DecimalModel(tile);
    for (int frame = 0; frame < tile.framesNeeded(); frame++) {
      readFrame(in, model, frame, most);
    }
    if (tile.framesNeeded() == tile.frames()) {
      in.requireEnd();
    }
  }

  private static void readFrame(BitReader in, DecimalModel model, int frame, int most)
      throws DamagedPayloadException {
    int source = in.read(2);
    int level = in.read(Byte.SIZE);
    if (source > frame + 1) {
      throw new DamagedPayloadException("frame " + frame + " is predicted from before the first");
    }
    for (int column = 0, i = frame * model.columns; column < model.columns; column++, i++) {
      long places = model.expectedPlaces(source, i, column) + Zigzag.decode(RiceReader.read(in, 0));
      if (places < 0 || places > DecimalModel.NOT_DECIMAL) {
        throw new DamagedPayloadException("a value has " + places + " decimal places");
      }
      model.places[i] = (byte) places;
      if (places == DecimalModel.NOT_DECIMAL) {
        model.values[i] = Double.longBitsToDouble(in.readLong(Long.SIZE));
      } else {
        long residual = RiceReader.read(in, DecimalModel.plainBits(level, (int) places, most));
        long units = model.expectedUnits(source, i, column) + Zigzag.decode(residual);
        model.values[i] = (double) units / DecimalModel.ten((int) places);
      }
    }
  }
}
