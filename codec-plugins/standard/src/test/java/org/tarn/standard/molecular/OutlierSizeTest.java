package org.tarn.standard.molecular;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Tile;

/** What one far-flung atom adds to an archive, in the frames that are learned from and later. */
class OutlierSizeTest {
  private static final int SET = 16;

  /** The bytes of the escapes for an atom, and for the dozen rules or taps that lean on it. */
  private static final int ESCAPES = 250;

  /** The scenes' cell is 6000 steps wide, and atoms wrap round it unless they stay in place. */
  private static Tile withoutCell(Tile frames) {
    return frames.withCells(List.of());
  }

  private static void assertCostsAtMost(Tile frames, int atom, IntUnaryOperator bytesByPower)
      throws IOException {
    int clean = Archive.size(frames, SET);
    for (int power = 8; power < 32; power++) {
      Tile spoiled = frames.copyOfAtoms(0, frames.atoms());
      int frame = new int[] {0, 5, SET - 1, SET, 2 * SET + 3}[power % 5];
      for (int axis = 0; axis < 3; axis++) {
        spoiled.ints()[3 * (frame * frames.atoms() + atom) + axis] += (1 - 2 * (axis % 2)) << power;
      }
      int added = Archive.size(spoiled, SET) - clean;
      assertTrue(
          added <= bytesByPower.applyAsInt(power),
          "2^" + power + " in frame " + frame + " adds " + added + " bytes to " + clean);
    }
  }

  @Test
  void inACellAnyDistanceIsCheap() throws IOException {
    assertCostsAtMost(new Scene().chains(1, 100).frames(3 * SET), 50, power -> ESCAPES);
  }

  @Test
  void aMoleculeOfALiquidGetsATileOfItsOwnAtWorst() throws IOException {
    Tile water = withoutCell(new Scene().tumbling(100, Scene.FOUR_SITES, 0).frames(3 * SET));
    assertCostsAtMost(water, 161, power -> power < 22 ? ESCAPES : 450);
  }

  /**
   * Beyond the longest bond that the bitstream has, the tile needs a model of its own. If that
   * leaves a set without the first model, the next set stores that again.
   */
  @Test
  void aLoneMoleculeNeedsTwoMoreModelsAtWorst() throws IOException {
    Tile chain = withoutCell(new Scene().chains(1, 100).frames(3 * SET));
    Tile first = Tile.wrap(chain.type(), SET, chain.atoms(), 3, chain.array());
    int block = 64;
    int model = block + new Packer().encoder.plan(first).get(0).model().bytes().length;
    assertCostsAtMost(chain, 50, power -> power < 22 ? ESCAPES : ESCAPES + 2 * model);
  }

  @Test
  void smoothMotionKeepsItsFilters() throws IOException {
    assertCostsAtMost(withoutCell(new Scene().swinging(100).frames(3 * SET)), 50, power -> ESCAPES);
  }
}
