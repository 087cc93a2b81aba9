package org.tarn.standard.molecularfloat;

import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Decoding;
import org.tarn.codec.Tile;
import org.tarn.coding.BitReader;
import org.tarn.standard.molecularfloat.map.ExceptionReader;
import org.tarn.standard.molecularfloat.map.Joiner;

/** Decodes one tile, as far as it is asked to. */
final class FloatTileDecoder implements Decoding {
  private final Tile tile;
  private final Blanks blanks;
  private final long blank;
  private final int columns;
  private final Decoding points;
  private final Joiner joiner;
  private final ExceptionReader exceptions;
  private int frame;

  FloatTileDecoder(Codec molecular, FloatPayload payload, FloatModel model, Tile tile)
      throws DamagedPayloadException {
    this.tile = tile;
    blanks = payload.blanks();
    blank = model.blank().orElse(0);
    columns = blanks.kept() * tile.components();
    int[] array = new int[tile.frames() * columns];
    exceptions = new ExceptionReader(new BitReader(payload.exceptions()), array.length);
    BitReader tails = new BitReader(payload.tails());
    joiner = new Joiner(model.map(), array, columns, tails, payload.holds());
    points =
        columns == 0
            ? frames -> {}
            : molecular.open(
                payload.points(),
                model.inner(),
                PointTiles.wrap(array, blanks.kept(), tile, model.map(), payload.edges()));
  }

  @Override
  public void decodeTo(int frames) throws DamagedPayloadException {
    points.decodeTo(frames);
    for (; frame < frames; frame++) {
      int start = frame * tile.atoms() * tile.components();
      joiner.join(frame, tile, start);
      exceptions.mend((frame + 1) * columns, tile, start - frame * columns);
      blanks.scatter(tile, frame, blank);
    }
    if (frames == tile.frames()) {
      joiner.requireEnd();
    }
  }
}
