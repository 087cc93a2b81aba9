package org.tarn.papers.waterdimer;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.box.BoxModel;
import org.tarn.coding.box.BoxQuantiser;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Units;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;
import org.tarn.formats.Topologies;
import org.tarn.papers.internal.tree.RootedTree;

/**
 * Tries the encoder's parts on simulated water. It lives here because it needs the file readers.
 */
class RealWaterTest {
  private static final EncoderSettings SETTINGS =
      EncoderSettings.of(new WaterDimerCodec(), Channel.positions(Units.NANOMETRE), "");

  private static Path shared(String name) {
    Path file = Path.of(System.getProperty("tarn.root"), "..", "shared", "trajectories", name);
    assumeTrue(Files.exists(file), "the benchmark sets are absent");
    return file;
  }

  private static Tile firstFrame(String name) throws IOException {
    try (Input input = Input.open(shared(name));
        FrameSource source = input.read(ImportOptions.DEFAULT)) {
      Frame frame = new Frame();
      assertTrue(source.next(frame));
      return Tile.wrap(TileType.F32, 1, frame.atomCount(), 3, frame.positions().clone());
    }
  }

  @ParameterizedTest
  @CsvSource({"tip4p-water-1ps.xtc, 701", "protein-only-2ps.xtc, 0", "argon-2ps.xtc, 0"})
  void geometryFindsTheWaterAndNothingElse(String set, int molecules) throws IOException {
    assertEquals(3 * molecules, new WaterFinder(SETTINGS).find(firstFrame(set)).atoms.length);
  }

  @Test
  void topologyAndGeometryAgree() throws IOException {
    Tile frame = firstFrame("ubiquitin-2fs.trr");
    int[] named = NamedWater.find(Topologies.read(shared("ubiquitin.pdb")), 0, frame.atoms());
    assertEquals(3 * 2135, named.length);
    assertArrayEquals(named, new WaterFinder(SETTINGS).find(frame).atoms);
  }

  @ParameterizedTest
  @CsvSource({"0.3, 0.58", "0.35, 0.9"})
  void theHydrogenPredictorsWinAlongTheBond(double radius, double leastShare) throws IOException {
    Tile frame = firstFrame("ubiquitin-2fs.trr");
    double along = hydrogenShare(frame, 0.2976, radius);
    double away = hydrogenShare(frame, -0.2976, radius);
    System.out.printf(Locale.ROOT, "within %.2f nm: along %.3f, away %.3f%n", radius, along, away);
    assertTrue(along > leastShare && along > away);
  }

  private static double hydrogenShare(Tile frame, double distance, double radius) {
    BoxModel boxes = new BoxQuantiser(SETTINGS).fit(frame);
    int[] bins = new int[frame.length()];
    assertTrue(BoxQuantiser.quantise(frame, 0, boxes, bins));
    int[] water = new WaterFinder(SETTINGS).find(frame).atoms;
    int[] sites = IntStream.of(water).flatMap(a -> Arrays.stream(bins, 3 * a, 3 * a + 3)).toArray();
    BondCosts costs = new BondCosts(new DimerModel(boxes, distance), boxes, 0, sites, radius);
    RootedTree tree = costs.grow();
    return IntStream.range(1, water.length / 3)
        .map(child -> costs.predictor(tree.parent(child), child) == DimerModel.CONSTANT ? 0 : 1)
        .average()
        .orElseThrow();
  }
}
