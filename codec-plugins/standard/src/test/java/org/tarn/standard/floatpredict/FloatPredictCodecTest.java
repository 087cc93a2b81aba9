package org.tarn.standard.floatpredict;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.standard.RoundTrip.bitsPerValue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.contract.CodecContract;
import org.tarn.data.Channel;

class FloatPredictCodecTest extends CodecContract {
  @Override
  protected Codec codec() {
    return new FloatPredictCodec();
  }

  private static final int COLUMNS = 90;

  @Test
  void smoothMotionCostsFewBitsAndAsksForLongSets() throws DamagedPayloadException {
    Tile tile = vibrations(128, 0.1);
    assertTrue(bitsPerValue(codec(), tile) < 10);
    assertEquals(128, encoder().preferredFrames(vibrations(32, 0.1)));
    assertEquals(32, encoder().preferredFrames(noise()));
  }

  @Test
  void keepsOddBitPatternsAmongPredictedValues() throws DamagedPayloadException {
    int[] odd = {0x7F80_0001, 0xFFC1_2345, 0x7F80_0000, 0xFF80_0000, 0x8000_0000, 1, 0x7F7F_FFFF};
    Tile tile = vibrations(64, 0.1);
    for (int i = 0; i < 30; i++) {
      tile.floats()[(5 + i) * COLUMNS + i % 4] = Float.intBitsToFloat(odd[i % odd.length]);
    }
    assertTrue(bitsPerValue(codec(), tile) < 16);
  }

  @Test
  void widenedFloatsCostNoMoreThanFloats() throws DamagedPayloadException {
    Tile floats = vibrations(32, 2);
    Tile doubles = Tile.allocate(TileType.F64, 32, COLUMNS / 3, 3);
    for (int i = 0; i < floats.length(); i++) {
      doubles.doubles()[i] = floats.floats()[i];
    }
    assertEquals(bitsPerValue(codec(), floats), bitsPerValue(codec(), doubles), 0.2);
  }

  @Test
  void noiseSavesOnItsExponents() throws DamagedPayloadException {
    assertTrue(bitsPerValue(codec(), noise()) < 27.5);
  }

  @Test
  void randomBitsGrowByOneByte() throws DamagedPayloadException {
    Random random = new Random(1);
    Tile tile = Tile.allocate(TileType.F32, 8, 100, 1);
    for (int i = 0; i < tile.length(); i++) {
      tile.floats()[i] = Float.intBitsToFloat(random.nextInt());
    }
    assertEquals(32 + 8.0 / tile.length(), bitsPerValue(codec(), tile), 1e-9);
  }

  private Encoder encoder() {
    return codec().newEncoder(settings(Channel.positions("nm"), ""));
  }

  /** Three waves in each column, the slowest of which advances by an angle each frame. */
  private static Tile vibrations(int frames, double angle) {
    Tile tile = Tile.allocate(TileType.F32, frames, COLUMNS / 3, 3);
    for (int i = 0; i < tile.length(); i++) {
      int frame = i / COLUMNS;
      double value = 3;
      for (int wave = 1; wave <= 3; wave++) {
        value += 0.05 * Math.sin(wave * (wave * angle * frame + i % COLUMNS));
      }
      tile.floats()[i] = (float) value;
    }
    return tile;
  }

  private static Tile noise() {
    Random random = new Random(1);
    Tile tile = Tile.allocate(TileType.F32, 32, COLUMNS / 3, 3);
    for (int i = 0; i < tile.length(); i++) {
      tile.floats()[i] = (float) (500 * random.nextGaussian());
    }
    return tile;
  }
}
