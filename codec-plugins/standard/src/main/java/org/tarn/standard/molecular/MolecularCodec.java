package org.tarn.standard.molecular;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Parameter;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.PayloadReader;

/**
 * Stores grid points exactly, predicting them from earlier frames and from bonds that it learns.
 */
public final class MolecularCodec implements Codec {
  static final int PACKED = 0;
  static final int MODELLED = 1;

  @Override
  public int id() {
    return 5;
  }

  @Override
  public String name() {
    return "molecular";
  }

  @Override
  public String description() {
    return "Grid points predicted from earlier frames and learned bonds: the smallest.";
  }

  @Override
  public List<Parameter> parameters() {
    return List.of(new Parameter("effort", "2", "how hard to search for a model: 1, 2 or 3"));
  }

  @Override
  public boolean accepts(TileType type) {
    return type == TileType.GRID;
  }

  @Override
  public int priority(TileType type) {
    return accepts(type) ? 100 : 0;
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new MolecularEncoder(Effort.of(settings.integer("effort", 1, 3)));
  }

  @Override
  public Model readModel(ByteBuffer bytes) throws DamagedPayloadException {
    return ModelReader.read(bytes);
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    PayloadReader in = new PayloadReader(payload);
    int mode = in.u8();
    if (mode == PACKED) {
      PackedDecoder.decode(in.rest(), tile);
    } else if (mode != MODELLED) {
      throw new DamagedPayloadException("a molecular payload has the unknown mode " + mode);
    } else if (model instanceof MolecularModel own && own.fits(tile.atoms(), tile.components())) {
      new TileDecoder(Space.of(tile), own, in).decode(tile.framesNeeded());
    } else {
      throw new DamagedPayloadException("a molecular tile lacks a model that fits its shape");
    }
  }
}
