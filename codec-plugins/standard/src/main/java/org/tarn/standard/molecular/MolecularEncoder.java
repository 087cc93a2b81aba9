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

  /**
   * Motion seldom changes its kind, so after the first looks only one sample in so many gets one.
   */
  private static final int LOOK_EVERY = 8;

  private final Effort effort;
  private final Planner planner;
  private long samples;
  private int preferred = SHORT_SET;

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
    if (samples < 2 || samples % LOOK_EVERY == 1 || preferred == LONG_SET) {
      Space space = Space.of(sample);
      Region all = new Region(0, 1, space.atoms);
      MotionFinder motion = new MotionFinder(Sample.of(space, all, 256, space.frames));
      preferred = motion.roughness < 0.7 || motion.octaves[0] < 1 ? LONG_SET : SHORT_SET;
    }
    samples++;
    return preferred;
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
      if (payload != null && !PackedEncoder.isSmaller(space, 8L * payload.length)) {
        return payload;
      }
    }
    return new PackedEncoder(space).payload();
  }
}
