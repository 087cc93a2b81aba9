package org.tarn.standard.shuffled;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.standard.RoundTrip.bitsPerValue;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.contract.CodecContract;

class Lz4CodecTest extends CodecContract {
  @Override
  protected Codec codec() {
    return new Lz4Codec();
  }

  @Test
  void shufflingLeavesOnlyTheBytesThatVary() throws DamagedPayloadException {
    long[] values = new Random(1).longs(4000, 1L << 40, (1L << 40) + 256).toArray();
    assertTrue(bitsPerValue(codec(), Tile.wrap(TileType.I64, 4, 1000, 1, values)) < 9);
  }
}
