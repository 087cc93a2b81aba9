package org.tarn.benchmarks.papers;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tarn.WriterOptions;

/** Holds whole archives to the sizes that Marais et al. report, or to within 10% of them. */
class PaperSizesTest {
  private static Positions read(String name) throws IOException {
    Path file = Path.of(System.getProperty("tarn.root"), "..", "shared", "trajectories", name);
    assumeTrue(Files.exists(file), "the benchmark sets are absent");
    return Positions.read(file);
  }

  private static double share(Positions positions, String codec) throws IOException {
    return RoundTrip.of(positions, WriterOptions.DEFAULT.withCodec(codec)).share();
  }

  @ParameterizedTest
  @CsvSource({
    "ubiquitin-2fs.trr, 12, 0.092, 0.065",
    "ubiquitin-2fs.trr, 16, 0.215, 0.173",
    "ubiquitin-200fs.trr, 12, 0.235, 0.255",
    "ubiquitin-200fs.trr, 16, 0.361, 0.381"
  })
  void interframeMatchesTheTables(String set, int bits, double delta, double linear)
      throws IOException {
    Positions positions = read(set);
    assertTrue(share(positions, "interframe:predictor=delta,bits=" + bits) <= 1.1 * delta);
    assertTrue(share(positions, "interframe:predictor=linear,bits=" + bits) <= 1.1 * linear);
  }

  @Test
  void waterDimerBeatsThePointClouds() throws IOException {
    Positions all = read("ubiquitin-2fs.trr");
    Positions positions = all.stacked(all.atoms(), 16);
    double water = share(positions, "water-dimer");
    assertTrue(water < 0.352);
    assertTrue(water < share(positions, "water-dimer:direction=away"));
    for (String cloud : List.of("omeltchenko", "devillers-gandoin", "gumhold", "merry")) {
      double share = share(positions, cloud);
      assertTrue(water < share && share <= 0.46, cloud + " takes " + share);
    }
  }
}
