package org.tarn.standard.floatpredict;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;

class DecimalModeTest {
  @Property(tries = 300, seed = "3")
  void keepsEveryBit(@ForAll long seed, @ForAll @IntRange(min = 1, max = 17) int digits)
      throws IOException {
    Random random = new Random(seed);
    Tile tile = Tile.allocate(TileType.F64, 1 + random.nextInt(5), 1 + random.nextInt(9), 3);
    double[] odd = {-0.0, 0, Double.NaN, 1e300, Double.MIN_VALUE, Double.NEGATIVE_INFINITY};
    int spread = 1 + random.nextInt(50);
    Arrays.setAll(
        tile.doubles(),
        i ->
            random.nextInt(20) == 0
                ? odd[random.nextInt(odd.length)]
                : printed(
                    random.nextGaussian() * Math.pow(10, random.nextInt(spread) - spread * 0.6),
                    digits));
    assertComesBack(tile, new DecimalEncoder(tile).encode());
  }

  @Test
  void sixRandomDigitsCostLittleMoreThanTheirEntropy() throws IOException {
    Random random = new Random(1);
    Tile tile = Tile.allocate(TileType.F64, 4, 500, 3);
    Arrays.setAll(tile.doubles(), i -> printed(3 * random.nextGaussian(), 6));
    byte[] payload = new FloatPredictEncoder().encode(tile, null);
    assertComesBack(tile, payload);
    assertTrue(8.0 * payload.length / tile.length() < 24, payload.length + " bytes");
  }

  private static double printed(double value, int digits) {
    return new BigDecimal(value).round(new MathContext(digits)).doubleValue();
  }

  private static void assertComesBack(Tile tile, byte[] payload) throws IOException {
    Tile back = Tile.allocate(TileType.F64, tile.frames(), tile.atoms(), 3);
    FloatPredictDecoder.decode(ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN), back);
    assertArrayEquals(tile.doubles(), back.doubles());
  }
}
