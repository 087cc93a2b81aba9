package org.tarn.standard.gridpack;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.standard.RoundTrip.bitsPerValue;

import java.math.BigInteger;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.contract.CodecContract;

class GridPackCodecTest extends CodecContract {
  @Override
  protected Codec codec() {
    return new GridPackCodec();
  }

  @Test
  void radicesAreTheLargestOddCubeRoots() {
    for (int width = 1; width <= Radix.MAX_WIDTH; width++) {
      int radix = Radix.of(width);
      assertEquals(1, radix % 2);
      assertTrue(BigInteger.valueOf(radix).pow(3).bitLength() <= width);
      assertTrue(BigInteger.valueOf(radix + 2).pow(3).bitLength() > width);
    }
  }

  @Test
  void stepsOfAnySizeCostAboutTheirRange() throws DamagedPayloadException {
    for (int reach = 1; reach < 1 << 24; reach += 1 + reach / 3) {
      double range = Math.log(2 * reach + 1) / Math.log(2);
      double bits = bitsPerValue(codec(), walk(reach, 0));
      assertTrue(bits < range + 1.6, bits + " bits for steps up to " + reach);
    }
  }

  @Test
  void aJumpAcrossTheCellDoesNotWidenTheOtherFrames() throws DamagedPayloadException {
    assertTrue(bitsPerValue(codec(), walk(10, 5000)) < bitsPerValue(codec(), walk(10, 0)) + 0.4);
  }

  @Test
  void findsMoleculesInASingleFrame() throws DamagedPayloadException {
    Random random = new Random(1);
    for (int sites = 3; sites <= 5; sites++) {
      Tile tile = Tile.allocate(TileType.GRID, 1, 200 * sites, 3);
      int[] points = tile.ints();
      for (int i = 0; i < tile.length(); i++) {
        int site = i / 3 % sites;
        points[i] =
            site == 0 ? random.nextInt(4096) : points[i - 3 * site] + random.nextInt(-96, 97);
      }
      double bitsPerAtom = (39.0 + 23 * (sites - 1)) / sites + 1;
      assertTrue(3 * bitsPerValue(codec(), tile) < bitsPerAtom + 0.6, sites + " sites");
    }
  }

  /** Random walks, all of which jump once. */
  private static Tile walk(int reach, int jump) {
    Random random = new Random(reach);
    Tile tile = Tile.allocate(TileType.GRID, 64, 20, 3);
    int[] points = tile.ints();
    for (int i = 0; i < tile.length(); i++) {
      int step = random.nextInt(-reach, reach + 1) + (i / 60 == 30 ? jump : 0);
      points[i] = i < 60 ? random.nextInt(8000) : points[i - 60] + step;
    }
    return tile;
  }
}
