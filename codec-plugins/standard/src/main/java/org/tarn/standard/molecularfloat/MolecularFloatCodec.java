package org.tarn.standard.molecularfloat;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.Contender;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Decoding;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Parameter;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.standard.internal.TwinDecoder;
import org.tarn.standard.molecular.MolecularCodec;

/**
 * Stores floats bit for bit, with the predictions of {@link MolecularCodec}. {@code
 * spec/codecs/molecular-float.md} defines the bytes.
 *
 * <p><b>Principle.</b> A value is cut into a <i>point</i> on an even grid, which {@code molecular}
 * predicts, and a <i>tail</i> of the digits below the grid, which is stored plainly. A <i>scale</i>
 * says how: for binary floats, for decimals of so many digits, or for integers. <i>Steps</i> repeat
 * what was done to the numbers before they were stored, such as a change of unit, so a float that
 * was once an integer costs only that integer. Scale and steps make a <i>map</i>. Any value that
 * the map misses is listed as an <i>exception</i>. Atoms that are zero throughout are <i>blank</i>,
 * and left out.
 *
 * <p><b>Layout.</b> A model is a map and a {@code molecular} model. A payload is the blank atoms,
 * the exceptions, the tails and a {@code molecular} payload. This package uses {@code molecular}
 * only as a {@link Codec}. The package {@code map} goes between values and points, and {@code
 * finding} works out a map from the values.
 *
 * <p><b>Limits.</b> One grid serves a whole run, so values that span more than about 9 orders of
 * magnitude become exceptions. The writer then prefers another codec.
 */
public final class MolecularFloatCodec implements Contender {
  private final Codec molecular = new MolecularCodec();
  private final TwinDecoder decoder =
      new TwinDecoder(id()) {
        @Override
        protected Model readInJava(ByteBuffer bytes) throws DamagedPayloadException {
          return FloatModel.read(bytes, molecular);
        }

        @Override
        protected Decoding openInJava(ByteBuffer payload, @Nullable Model model, Tile tile)
            throws DamagedPayloadException {
          if (!(model instanceof FloatModel own && own.map().fits(tile))) {
            throw new DamagedPayloadException("a molecular-float tile lacks a model that fits it");
          }
          return new FloatTileDecoder(molecular, FloatPayload.read(payload, own, tile), own, tile);
        }
      };

  /** Creates the codec, for the service loader. */
  public MolecularFloatCodec() {}

  @Override
  public int id() {
    return 6;
  }

  @Override
  public String name() {
    return "molecular-float";
  }

  @Override
  public String description() {
    return "Floats predicted from earlier frames and learned bonds: keeps every bit.";
  }

  @Override
  public List<Parameter> parameters() {
    return molecular.parameters();
  }

  @Override
  public boolean accepts(TileType type) {
    return type == TileType.F32 || type == TileType.F64 || type == TileType.GRID;
  }

  @Override
  public boolean isWorthTrying(Tile run) {
    return run.type() != TileType.GRID || MolecularFloatEncoder.improvesOn(run);
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new MolecularFloatEncoder(molecular, settings);
  }

  @Override
  public Model readModel(ByteBuffer bytes) throws DamagedPayloadException {
    return decoder.readModel(bytes);
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    open(payload, model, tile).decodeTo(tile.framesNeeded());
  }

  @Override
  public Decoding open(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    return decoder.open(payload, model, tile);
  }
}
