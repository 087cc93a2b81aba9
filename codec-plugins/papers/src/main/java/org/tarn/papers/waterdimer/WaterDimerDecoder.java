package org.tarn.papers.waterdimer;

import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.arithmetic.AdaptiveDecoder;
import org.tarn.coding.arithmetic.RangeDecoder;
import org.tarn.coding.box.BoxModel;
import org.tarn.papers.internal.cloud.VectorDecoder;
import org.tarn.papers.internal.permutation.Permutation;
import org.tarn.papers.internal.permutation.PermutationDecoder;

/** Reads which atoms are water, and then puts each frame together. */
final class WaterDimerDecoder {
  private final RangeDecoder in;
  private final BoxModel boxes;
  private final boolean delta;
  private final boolean[] isWater;

  /** The atoms of each molecule: oxygen, hydrogen, hydrogen. */
  private final int[] water;

  private final int[] bins;

  private WaterDimerDecoder(RangeDecoder in, BoxModel boxes, int atoms)
      throws DamagedPayloadException {
    this.in = in;
    this.boxes = boxes;
    delta = in.readBits(1) == 1;
    water = new int[3 * in.readUniform(atoms / 3 + 1)];
    isWater = new boolean[atoms];
    bins = new int[3 * atoms];
    AdaptiveDecoder[] gaps = new AdaptiveDecoder[3];
    Arrays.setAll(gaps, site -> new AdaptiveDecoder(in, Permutation.indexWidth(atoms)));
    for (int i = 0, atom = 0; i < water.length; i++) {
      atom = gaps[i % 3].readFrom(atom);
      if (atom >= atoms || isWater[atom]) {
        throw new DamagedPayloadException("a water molecule repeats an atom or leaves the tile");
      }
      water[i] = atom;
      isWater[atom] = true;
    }
  }

  static void decode(PayloadReader payload, BoxModel boxes, Tile tile)
      throws DamagedPayloadException {
    int coder = payload.u8();
    DimerModel model = new DimerModel(boxes, payload.f64());
    RangeDecoder in = new RangeDecoder(payload.rest());
    new WaterDimerDecoder(in, boxes, tile.atoms()).readFrames(coder, model, tile);
    if (tile.framesNeeded() == tile.frames()) {
      in.finish();
    }
  }

  private void readFrames(int coder, DimerModel model, Tile tile) throws DamagedPayloadException {
    PermutationDecoder orders = new PermutationDecoder(coder, water.length / 3, in);
    WaterTreeDecoder trees = new WaterTreeDecoder(in, boxes, model);
    VectorDecoder moves = new VectorDecoder(in, boxes);
    int[] sites = new int[3 * water.length];
    for (int frame = 0; frame < tile.framesNeeded(); frame++) {
      readOthers(frame, moves);
      if (water.length > 0) {
        trees.read(frame, sites);
        int[] order = orders.read();
        for (int site = 0; site < water.length; site++) {
          System.arraycopy(sites, 3 * site, bins, 3 * water[3 * order[site / 3] + site % 3], 3);
        }
      }
      boxes.restore(bins, frame, tile);
    }
  }

  private void readOthers(int frame, VectorDecoder moves) throws DamagedPayloadException {
    for (int atom = 0; atom < isWater.length; atom++) {
      if (isWater[atom]) {
        continue;
      }
      if (delta && frame > 0) {
        moves.read(bins, atom, bins, atom);
      } else {
        VectorDecoder.readPlain(in, boxes, bins, atom);
      }
    }
  }
}
