package org.tarn.papers.hrtc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.codec.TileType.F32;
import static org.tarn.codec.TileType.F64;

import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.contract.CodecContract;
import org.tarn.data.Channel;
import org.tarn.data.ErrorPromise;
import org.tarn.data.Units;
import org.tarn.papers.internal.curve.Trip;

class HrtcCodecTest extends CodecContract {
  @Override
  protected Codec codec() {
    return new HrtcCodec();
  }

  @Override
  protected List<String> parameters() {
    return List.of("", "lambda=1,chunk=1", "lambda=0.01,chunk=7");
  }

  @Test
  void everySampleKeepsTheBoundWhateverTheSplit() {
    Random random = new Random(1);
    for (int trial = 0; trial < 100; trial++) {
      double bound = Math.pow(10, random.nextDouble(-5, -1));
      String lambda = "lambda=" + random.nextDouble(0.01, 1);
      Tile tile = Trip.paths(trial % 2 == 0 ? F32 : F64, 200, 4, random.nextDouble(0.8, 1), trial);
      double error = new Trip(codec(), lambda, bound, tile).maxError();
      assertTrue(error <= bound, lambda + ": " + error + " exceeds " + bound);
    }
  }

  @Test
  void smoothPathsTakeLessThanABitPerSample() {
    Trip trip = new Trip(codec(), "", 0.005, Trip.paths(F32, 500, 20, 0.999, 2));
    assertTrue(trip.bitsPerValue() < 1, trip.bitsPerValue() + " bits");
    assertTrue(trip.maxError() > 0.0045, "the budget is left unspent: " + trip.maxError());
  }

  @Test
  void aStraightPathIsOneSegmentHoweverLong() {
    Tile tile = Trip.tile(F64, 2000, 1, i -> 0.01 * (i % 3) * Math.floorDiv(i, 3));
    assertTrue(new Trip(codec(), "", 0.001, tile).payload.length < 32);
  }

  @Test
  void spendingEverythingOnTheGridCostsSpace() {
    Tile tile = Trip.paths(F32, 500, 20, 0.999, 3);
    double even = new Trip(codec(), "", 0.005, tile).bitsPerValue();
    assertTrue(new Trip(codec(), "lambda=1", 0.005, tile).bitsPerValue() > 2 * even);
  }

  @Test
  void theDefaultBoundNeedsALengthUnit() {
    assertEquals(
        ErrorPromise.bound(0.005),
        codec()
            .newEncoder(EncoderSettings.of(codec(), Channel.positions(Units.ANGSTROM), ""))
            .promise());
    EncoderSettings reduced = EncoderSettings.of(codec(), Channel.positions(Units.REDUCED), "");
    assertThrows(IllegalArgumentException.class, () -> codec().newEncoder(reduced));
  }

  @Test
  void aSingleFrameNeedsNoStateForSegments() throws DamagedPayloadException {
    Tile tile = Tile.allocate(TileType.F64, 1, Tile.MAX_VALUES, 1);
    // A step of 0.5, an origin of 3, and a key frame of no bits.
    ByteBuffer payload =
        ByteBuffer.allocate(10)
            .order(ByteOrder.LITTLE_ENDIAN)
            .putDouble(0.5)
            .put((byte) 6)
            .rewind();
    var thread = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = thread.getCurrentThreadAllocatedBytes();
    codec().decode(payload, null, tile);
    assertTrue(thread.getCurrentThreadAllocatedBytes() - before < 20L * tile.length());
    assertEquals(1.5, tile.doubles()[tile.length() - 1]);
  }
}
