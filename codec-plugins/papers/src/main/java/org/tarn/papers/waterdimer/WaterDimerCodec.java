package org.tarn.papers.waterdimer;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Parameter;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.box.BoxCodec;
import org.tarn.papers.internal.cloud.CloudDecoder;
import org.tarn.papers.internal.permutation.Permutation;

/** A tree of hydrogen bonds, as {@code spec/codecs/water-dimer.md} specifies. */
public final class WaterDimerCodec extends BoxCodec {
  /** Creates the codec. */
  public WaterDimerCodec() {
    super(
        18,
        "water-dimer",
        "Each water molecule predicted along a hydrogen bond of another (Marais 2012).",
        new Parameter(
            "others",
            "delta",
            "atoms outside water: delta from the frame before, or plain bin numbers"),
        new Parameter(
            "direction",
            "along",
            "where the next oxygen is expected: along the O-H bond, or away from the hydrogen as"
                + " the papers misprint it"),
        new Parameter("radius", "3", "how far apart neighbouring oxygens may be, in angstroms"),
        Permutation.PARAMETER);
  }

  @Override
  public Encoder newEncoder(EncoderSettings settings) {
    return new WaterDimerEncoder(this, settings);
  }

  @Override
  public void decode(ByteBuffer payload, @Nullable Model model, Tile tile)
      throws DamagedPayloadException {
    BoxModel boxes = CloudDecoder.boxesOfPoints(model, tile);
    WaterDimerDecoder.decode(new PayloadReader(payload), boxes, tile);
  }
}
