package org.tarn.standard.molecular.fitting;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.standard.molecular.encoding.ModelledTiles;
import org.tarn.standard.molecular.encoding.PackedEncoder;
import org.tarn.standard.molecular.kernels.Space;
import org.tarn.standard.molecular.model.MolecularModel;

/**
 * What a sample takes under a model as one run, and what each cut into shorter runs adds: a key
 * frame, and the frames in which filters have too little past. Figures are bits per atom.
 */
final class RunCosts {
  /** No filter looks further back, so a cut adds nothing to later frames. */
  static final int LONGEST_EFFECT = 32;

  private static final int TRIAL_CUTS = 3;

  final int frames;

  /** The bits of a frame in the uncut sample, on average. */
  final double perFrame;

  /** What a cut adds to the first frame after it, to the first two, and so on. */
  private final double[] added;

  /** Starts anew at a few frames, and compares with what the same frames take in the whole. */
  RunCosts(Space space, @Nullable MolecularModel model) {
    frames = space.frames;
    double[] whole = bitsByFrame(space, model);
    perFrame = Arrays.stream(whole).sum() / frames / space.atoms;
    int[] cuts =
        IntStream.rangeClosed(1, TRIAL_CUTS)
            .map(i -> i * frames / (TRIAL_CUTS + 1))
            .filter(frame -> frame > 0 && model != null)
            .distinct()
            .toArray();
    added =
        new double[cuts.length == 0 ? 1 : Math.min(LONGEST_EFFECT, frames - cuts[cuts.length - 1])];
    for (int cut : cuts) {
      double[] anew = bitsByFrame(space.copyOfFrames(cut, added.length), model);
      double sum = 0;
      for (int frame = 0; frame < added.length; frame++) {
        sum += anew[frame] - whole[cut + frame];
        added[frame] += sum / cuts.length / space.atoms;
      }
    }
  }

  /** Returns the bits of all atoms in each frame, packed if the model cannot hold them. */
  static double[] bitsByFrame(Space space, @Nullable MolecularModel model) {
    double[] modelled = model == null ? null : ModelledTiles.bitsByFrame(space, model);
    if (modelled != null) {
      return modelled;
    }
    double[] bits = new double[space.frames];
    Arrays.fill(bits, (double) new PackedEncoder(space).bits() / space.frames);
    return bits;
  }

  /** Returns what a cut adds to the run of so many frames that it starts. */
  double perCut(int runFrames) {
    return added[Math.min(runFrames, added.length) - 1];
  }

  /** Returns the bits of the whole sample in runs of a length. */
  double inRunsOf(int runFrames) {
    int cuts = (frames - 1) / runFrames;
    return perFrame * frames + cuts * perCut(runFrames);
  }
}
