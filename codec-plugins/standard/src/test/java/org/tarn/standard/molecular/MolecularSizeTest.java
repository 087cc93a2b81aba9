package org.tarn.standard.molecular;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Grid;

/** Holds sizes to what the geometry of each system allows. */
class MolecularSizeTest {
  /** Steps of deviation 60 take 23.9 bits, key frames 0.5, a sphere 18 and a circle 12. */
  private static final double WATER_BITS = 54.5;

  private static double bits(Scene scene, int frames) {
    return new Packer().bits(scene.frames(frames));
  }

  private static void assertBelow(double limit, double bits) {
    assertTrue(bits < limit, bits + " bits, not below " + limit);
  }

  private static Scene liquid(double[][] sites, int... order) {
    return new Scene()
        .tumbling(150, Arrays.stream(order).mapToObj(i -> sites[i]).toArray(double[][]::new), 0);
  }

  @Test
  void rigidWaterCostsTheSameInAnyOrder() {
    for (int[] order : new int[][] {{0, 1, 2}, {1, 0, 2}, {1, 2, 0}}) {
      assertBelow(WATER_BITS + 1, 3 * bits(liquid(Scene.WATER, order), 32));
    }
  }

  @Test
  void virtualSitesCostOnlyTheirRounding() {
    assertBelow(WATER_BITS + 4.5, 4 * bits(liquid(Scene.FOUR_SITES, 0, 1, 2, 3), 32));
    assertBelow(WATER_BITS + 4.5, 4 * bits(liquid(Scene.FOUR_SITES, 3, 1, 0, 2), 32));
    assertBelow(WATER_BITS + 10, 5 * bits(liquid(Scene.FIVE_SITES, 0, 1, 2, 3, 4), 32));
  }

  @Test
  void flexibleWaterPaysOnlyForItsVibrations() {
    assertBelow(WATER_BITS + 10, 3 * bits(new Scene().tumbling(150, Scene.WATER, 2), 32));
  }

  @Test
  void oneFrameOfWaterIsEnoughToLearnFrom() {
    assertBelow(24, bits(new Scene().tumbling(600, Scene.WATER, 0), 1));
  }

  @Test
  void breakingMoleculesCostsUnderAPercent() {
    double whole = bits(new Scene().chains(1, 200).tumbling(100, Scene.WATER, 0), 32);
    assertBelow(
        1.01 * whole, bits(new Scene().chains(1, 200).tumbling(100, Scene.WATER, 0).wrapped(), 32));
  }

  @Test
  void aChainIsPredictedFromItsBonds() {
    // Deviations of 2, 6.5 and 15 along bond, angle and torsion take 13.8 bits.
    Scene scene = new Scene().chains(1, 300);
    Packer packer = new Packer();
    packer.bits(scene.frames(32));
    assertBelow(15.3, packer.bits(scene.frames(32)));
  }

  @Test
  void aCrystalIsPredictedFromItsSites() {
    // A deviation of 12 takes 16.9 bits.
    Scene scene = new Scene().crystal(8, 12);
    Packer packer = new Packer();
    packer.bits(scene.frames(32));
    assertBelow(17.3, packer.bits(scene.frames(32)));
  }

  @Test
  void smoothMotionGetsLongSetsAndLongFilters() {
    Scene scene = new Scene().swinging(60);
    assertEquals(256, new Packer().encoder.preferredFrames(scene.frames(16)));
    assertBelow(3, bits(scene, 256));
    assertTrue(new Packer().encoder.preferredFrames(liquid(Scene.WATER, 0, 1, 2).frames(16)) <= 32);
  }

  @Test
  void noiseCostsNoMoreThanBitPacking() {
    int[] points = new Random(1).ints(8 * 500 * 3, 0, 4096).toArray();
    Tile noise = Tile.wrap(TileType.GRID, 8, 500, 3, points).withGrid(new Grid(1000));
    assertBelow(36.05, new Packer().bits(noise));
  }

  @Test
  void tilesEndWhereTheChemistryChanges() {
    Packer packer = new Packer();
    packer.bits(
        new Scene()
            .chains(1, 90)
            .chains(10, 12)
            .tumbling(100, Scene.WATER, 0)
            .tumbling(9, Scene.ION, 0)
            .frames(8));
    assertEquals(List.of(90, 120, 300, 9), packer.segments.stream().map(Segment::atoms).toList());
  }

  @Test
  void likeMoleculesShareAModelWhereverTheyLie() {
    Packer packer = new Packer();
    packer.bits(
        new Scene()
            .tumbling(200, Scene.WATER, 0)
            .tumbling(40, Scene.ION, 0)
            .tumbling(220, Scene.WATER, 0)
            .frames(32));
    assertEquals(3, packer.segments.size());
    assertEquals(packer.segments.get(0).model(), packer.segments.get(2).model());
  }

  @Test
  void keepsAModelUntilTheSystemChanges() {
    Packer packer = new Packer();
    Scene water = new Scene().tumbling(200, Scene.WATER, 0);
    for (int run = 0; run < 5; run++) {
      packer.bits(water.frames(16));
    }
    assertEquals(1, packer.models.size());
    Scene other = new Scene().tumbling(150, Scene.FOUR_SITES, 0);
    for (int run = 0; run < 3; run++) {
      packer.bits(other.frames(16));
    }
    assertBelow(WATER_BITS + 5, 4 * packer.bits(other.frames(16)));
  }
}
