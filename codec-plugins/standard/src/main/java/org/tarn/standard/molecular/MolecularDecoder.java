package org.tarn.standard.molecular;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Decoding;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadReader;
import org.tarn.standard.internal.TwinDecoder;
import org.tarn.standard.molecular.decoding.PackedDecoder;
import org.tarn.standard.molecular.decoding.TileDecoder;
import org.tarn.standard.molecular.kernels.Kernels;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.Mode;
import org.tarn.standard.molecular.model.ModelReader;
import org.tarn.standard.molecular.model.MolecularModel;

/** Reads models, and starts on a payload by its mode. */
final class MolecularDecoder extends TwinDecoder {
  MolecularDecoder(int codec) {
    super(codec);
  }

  @Override
  protected Model readInJava(ByteBuffer bytes) throws DamagedPayloadException {
    return ModelReader.read(bytes);
  }

  @Override
  protected Decoding openInJava(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    PayloadReader in = new PayloadReader(payload);
    int mode = in.u8();
    if (mode == Mode.PACKED) {
      return new PackedDecoder(in.rest(), tile);
    }
    if (mode != Mode.MODELLED) {
      throw new DamagedPayloadException("a molecular payload has the unknown mode " + mode);
    }
    if (model instanceof MolecularModel own && own.fits(tile.atoms(), tile.components())) {
      return new TileDecoder(Space.of(tile), own, in, Kernels.forTile(tile.length()));
    }
    throw new DamagedPayloadException("a molecular tile lacks a model that fits its shape");
  }
}
