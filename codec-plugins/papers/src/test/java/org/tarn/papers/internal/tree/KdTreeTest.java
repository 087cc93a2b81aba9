package org.tarn.papers.internal.tree;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.codec.Tile;
import org.tarn.papers.internal.box.Runs;

class KdTreeTest {
  @Property(tries = 20, seed = "5")
  void findsWhatAFullSearchFinds(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 400) int size) {
    double[] points = new Random(seed).doubles(3L * size).map(x -> x * x * x).toArray();
    KdTree tree = KdTree.of(points);
    Nearest found = new Nearest(5);
    for (int point = 0; point < size; point++) {
      int from = point;
      double[] nearest =
          IntStream.range(0, size)
              .mapToDouble(other -> Math.sqrt(KdTree.squaredDistance(points, from, points, other)))
              .filter(distance -> distance < 0.2)
              .sorted()
              .limit(5)
              .toArray();
      tree.search(points, point, 0.2, found);
      assertArrayEquals(
          nearest, IntStream.range(0, found.size()).mapToDouble(found::distance).toArray());
    }
  }

  @Test
  void aCrowdAtOnePlaceKeepsTheGraphSparse() {
    assertTrue(new NeighbourGraph(new double[3 * 20_000], 1, 8).edges() <= 18 * 20_000);
  }

  @Test
  void theLongestNeededEdgeBridgesTheWidestGap() {
    double[] line = {0, 0, 0, 1, 0, 0, 4, 0, 0, 6, 0, 0};
    assertEquals(3 * 3, new NeighbourGraph(line, 100, 3).longestNeededEdge());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gumhold", "merry"})
  void aTreeAsDeepAsTheSystemNeedsNoStack(String codec) {
    Tile line = Runs.of(1, 30_000, (frame, atom, axis) -> axis == 0 ? atom : 0);
    Runs.requireRestored(codec + ":bits=20", line);
  }
}
