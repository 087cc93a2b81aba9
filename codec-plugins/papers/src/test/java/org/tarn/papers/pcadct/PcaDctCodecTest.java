package org.tarn.papers.pcadct;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.codec.TileType.F32;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.contract.CodecContract;
import org.tarn.data.Channel;
import org.tarn.data.ErrorPromise;
import org.tarn.papers.internal.curve.Trip;

class PcaDctCodecTest extends CodecContract {
  private static final Tile PATHS = Trip.paths(F32, 150, 60, 0.9, 1);

  @Override
  protected Codec codec() {
    return new PcaDctCodec();
  }

  @Override
  protected List<String> parameters() {
    return List.of("", "window=5", "window=1,rmse=0.01", "rmse=0.14A", "rmse=100");
  }

  @Override
  protected EncoderSettings settings(Channel channel, String parameters) {
    return parameters.contains("rmse")
        ? EncoderSettings.of(codec(), channel, parameters)
        : super.settings(channel, parameters);
  }

  @Test
  void everyWindowComesCloseToTheTargetFromBelow() {
    for (double rmse : new double[] {1e-5, 1e-3, 0.014}) {
      Trip trip = new Trip(codec(), "window=64,rmse=" + rmse, 0, PATHS);
      for (int start = 0; start < 150; start += 64) {
        double share = trip.rmsError(start, Math.min(150, start + 64)) / rmse;
        assertTrue(share > 0.95 && share <= 1, share + " of " + rmse + " from frame " + start);
      }
    }
  }

  @Test
  void outliersAreCorrectedOnlyUnderAMaximumError() {
    assertTrue(new Trip(codec(), "rmse=0.002", 0, PATHS).maxError() > 0.005);
    Trip bounded = new Trip(codec(), "rmse=0.002", 0.005, PATHS);
    assertTrue(bounded.maxError() <= 0.005);
    assertTrue(bounded.rmsError(0, 150) <= 0.002);
  }

  @Test
  void thePromiseSaysWhetherThereIsABound() {
    assertEquals(ErrorPromise.rmse(0.014), promise("rmse=0.14A", 0));
    assertEquals(ErrorPromise.bound(0.1), promise("rmse=0.14A", 0.1));
    assertEquals(ErrorPromise.bound(0.0005), promise("", 0));
  }

  @Test
  void motionAlongALineCostsAboutOneAxis() {
    float[] noise = Trip.paths(F32, 128, 60, 0, 2).floats();
    Tile free = Trip.tile(F32, 128, 60, i -> noise[i]);
    Tile diagonal = Trip.tile(F32, 128, 60, i -> noise[i - i % 3] / Math.sqrt(3));
    double threeAxes = new Trip(codec(), "rmse=0.0005", 0, free).bitsPerValue();
    double oneAxis = new Trip(codec(), "rmse=0.0005", 0, diagonal).bitsPerValue();
    assertTrue(oneAxis < 0.35 * threeAxes, oneAxis + " bits against " + threeAxes);
  }

  private ErrorPromise promise(String parameters, double maxError) {
    return codec().newEncoder(Trip.settings(codec(), parameters, maxError)).promise();
  }
}
