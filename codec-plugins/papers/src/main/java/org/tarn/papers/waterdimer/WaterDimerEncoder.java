package org.tarn.papers.waterdimer;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codec;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadWriter;
import org.tarn.coding.arithmetic.AdaptiveEncoder;
import org.tarn.coding.arithmetic.RangeEncoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.coding.box.BoxQuantiser;
import org.tarn.papers.internal.cloud.ReorderingEncoder;
import org.tarn.papers.internal.cloud.VectorEncoder;
import org.tarn.papers.internal.permutation.Permutation;
import org.tarn.papers.internal.permutation.PermutationEncoder;

/** Writes which atoms are water, and then each frame's other atoms, water tree and permutation. */
final class WaterDimerEncoder extends ReorderingEncoder {
  private static final double DIMER_IN_ANGSTROMS = 2.976;

  private enum Others {
    DELTA,
    PLAIN
  }

  private enum Direction {
    ALONG,
    AWAY
  }

  private final boolean delta;
  private final int sign;
  private final double radius;
  private final WaterFinder finder;

  WaterDimerEncoder(Codec codec, EncoderSettings settings) {
    super(codec, settings);
    delta = settings.choice("others", Others.class) == Others.DELTA;
    sign = settings.choice("direction", Direction.class) == Direction.ALONG ? 1 : -1;
    radius = settings.number("radius", 0, 100);
    finder = new WaterFinder(settings);
  }

  @Override
  protected byte @Nullable [] encodeInBox(Tile tile, BoxModel boxes) {
    WaterFinder.Water water = finder.find(tile);
    double distance = sign * DIMER_IN_ANGSTROMS * water.angstrom;
    RangeEncoder out = new RangeEncoder();
    int[] others = writeLayout(water.atoms, tile.atoms(), out);
    PermutationEncoder orders = new PermutationEncoder(permutation, water.atoms.length / 3, out);
    WaterTreeEncoder trees =
        new WaterTreeEncoder(out, boxes, new DimerModel(boxes, distance), radius * water.angstrom);
    VectorEncoder moves = new VectorEncoder(out, boxes);
    int[][] bins = new int[2][3 * tile.atoms()];
    int[] sites = new int[3 * water.atoms.length];
    for (int frame = 0; frame < tile.frames(); frame++) {
      int[] current = bins[frame % 2];
      if (!BoxQuantiser.quantise(tile, frame, boxes, current)) {
        return null;
      }
      for (int atom : others) {
        if (delta && frame > 0) {
          moves.write(current, atom, bins[1 - frame % 2], atom);
        } else {
          VectorEncoder.writePlain(out, boxes, current, atom);
        }
      }
      if (sites.length > 0) {
        Arrays.setAll(sites, i -> current[3 * water.atoms[i / 3] + i % 3]);
        orders.write(trees.write(frame, sites));
      }
    }
    PayloadWriter header = new PayloadWriter().u8(permutation.code()).f64(distance);
    return out.finish(header.toByteArray());
  }

  /** Writes how the atoms are coded, and returns those that are not water. */
  private int[] writeLayout(int[] water, int atoms, RangeEncoder out) {
    out.writeBits(delta ? 1 : 0, 1);
    out.writeUniform(water.length / 3, atoms / 3 + 1);
    AdaptiveEncoder[] gaps = new AdaptiveEncoder[3];
    Arrays.setAll(gaps, site -> new AdaptiveEncoder(out, Permutation.indexWidth(atoms)));
    boolean[] isWater = new boolean[atoms];
    for (int i = 0; i < water.length; i++) {
      gaps[i % 3].write(water[i] - (i == 0 ? 0 : water[i - 1]));
      isWater[water[i]] = true;
    }
    return IntStream.range(0, atoms).filter(atom -> !isWater[atom]).toArray();
  }
}
