package org.tarn.standard.molecular;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Encoder;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.standard.internal.TwinDecoder;
import org.tarn.standard.molecular.encoding.ModelledTiles;
import org.tarn.standard.molecular.encoding.PackedEncoder;
import org.tarn.standard.molecular.fitting.Effort;
import org.tarn.standard.molecular.fitting.MotionFinder;
import org.tarn.standard.molecular.fitting.Planner;
import org.tarn.standard.molecular.fitting.Region;
import org.tarn.standard.molecular.fitting.Repair;
import org.tarn.standard.molecular.fitting.Sample;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.Mode;
import org.tarn.standard.molecular.model.MolecularModel;

/** Encodes one channel. */
final class MolecularEncoder implements Encoder {
  private static final int SHORT_SET = 32;
  private static final int LONG_SET = 256;

  private final Effort effort;
  private final Planner planner;

  MolecularEncoder(Effort effort) {
    this.effort = effort;
    planner = new Planner(effort);
  }

  /** Where motion is smooth, frames are so cheap that key frames must be rare. */
  @Override
  public int preferredFrames(Tile sample) {
    if (sample.frames() < 4) {
      return SHORT_SET;
    }
    Space space = Space.of(sample);
    Region all = new Region(0, 1, space.atoms);
    MotionFinder motion = new MotionFinder(Sample.of(space, all, 256, space.frames));
    return motion.roughness < 0.7 || motion.octaves[0] < 1 ? LONG_SET : SHORT_SET;
  }

  @Override
  public List<Segment> plan(Tile tile) {
    return planner.plan(Space.of(tile));
  }

  @Override
  public int framesPerRun(Tile planned) {
    return planner.framesPerRun();
  }

  @Override
  public List<Segment> replan(Tile tile, @Nullable Model model, byte[] payload) {
    return payload[0] == Mode.PACKED
            && TwinDecoder.inJava(model) instanceof MolecularModel own
            && own.fits(tile.atoms(), tile.components())
        ? Repair.segments(Space.of(tile), own, effort)
        : List.of();
  }

  @Override
  public byte[] encode(Tile tile, @Nullable Model model) {
    Space space = Space.of(tile);
    if (TwinDecoder.inJava(model) instanceof MolecularModel own
        && own.fits(space.atoms, space.components)) {
      byte[] payload = ModelledTiles.payload(space, own);
      // The first frame's ranges give a lower bound, which nearly always settles it.
      if (payload != null
          && (8L * payload.length <= new PackedEncoder(space, 1).bits()
              || 8L * payload.length <= new PackedEncoder(space, space.frames).bits())) {
        return payload;
      }
    }
    return new PackedEncoder(space, space.frames).payload();
  }
}
