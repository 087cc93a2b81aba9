package org.tarn.papers.interframe;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.papers.internal.box.BoxContract;
import org.tarn.papers.internal.box.Packed;
import org.tarn.papers.internal.box.Runs;

class InterframeCodecTest extends BoxContract {
  @Override
  protected Codec codec() {
    return new InterframeCodec();
  }

  @Override
  protected List<String> parameters() {
    return List.of(
        "",
        "predictor=delta,bits=12,box=frame",
        "predictor=polynomial,order=8,bits=30",
        "predictor=spline,order=8,bits=30",
        "predictor=spline");
  }

  private static int predict(int curve, int... history) {
    Tile tile = Tile.allocate(TileType.F32, history.length + 1, 1, 1);
    WindowModel window = new WindowModel(curve, history.length - 1, tile);
    for (int frame = 0; frame < history.length; frame++) {
      window.row(frame)[0] = history[frame];
    }
    int[] predicted = new int[1];
    window.predict(history.length, predicted);
    return predicted[0];
  }

  @Test
  void aPolynomialContinuesOneOfItsOrder() {
    for (int order = 0; order <= WindowModel.MAX_ORDER; order++) {
      int power = order;
      int[] values = IntStream.range(1, order + 3).map(t -> (int) Math.pow(t, power)).toArray();
      assertEquals(
          values[order + 1], predict(WindowModel.LAGRANGE, Arrays.copyOf(values, order + 1)));
    }
  }

  @Property(tries = 100, seed = "4")
  void theSplineIsDeCasteljausCurveOneFrameOn(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int order) {
    int[] history = new Random(seed).ints(order + 1, 0, 1 << 16).toArray();
    double[] points = Arrays.stream(history).asDoubleStream().toArray();
    for (int left = order; left > 0; left--) {
      for (int i = 0; i < left; i++) {
        points[i] += (order + 1.0) / order * (points[i + 1] - points[i]);
      }
    }
    assertEquals(points[0], predict(WindowModel.BEZIER, history), 0.500001);
  }

  @Test
  void smoothMotionRewardsHigherOrders() {
    Tile waves = Runs.of(100, 50, (frame, atom, axis) -> Math.sin(0.05 * frame + 3 * atom + axis));
    long delta = Packed.of("interframe:predictor=delta,bits=16", waves).bytes();
    long linear = Packed.of("interframe:predictor=linear,bits=16", waves).bytes();
    long square = Packed.of("interframe:predictor=polynomial,bits=16", waves).bytes();
    assertTrue(linear < 0.8 * delta && square < 0.8 * linear, delta + " " + linear + " " + square);
  }

  @Test
  void anOrderThatThePredictorWouldIgnoreIsRefused() {
    Tile run = Runs.gas(1, 1);
    assertThrows(IllegalArgumentException.class, () -> Packed.of("interframe:order=3", run));
  }
}
