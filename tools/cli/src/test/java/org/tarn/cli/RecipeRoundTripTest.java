package org.tarn.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Values;
import org.tarn.formats.ExportOptions;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.OutputFormat;
import org.tarn.formats.TrajectoryWriter;

/** Every file that imports comes back, and a regular one at little cost. */
class RecipeRoundTripTest {
  private static final Path SHARED = Run.ROOT.resolveSibling("shared");

  @TempDir Path folder;

  private static Restored.Sizes roundTrip(byte[] file) throws IOException {
    return Restored.roundTrip(file, ImportOptions.DEFAULT).orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "%s %.5f %.5f %.5f",
        "%-2s %15.8f %15.8f %15.8f",
        "%3s%22.15f%22.15f%22.15f",
        "%s\t%.3f\t%.3f\t%.3f",
        "%s %8.3f %8.3f %8.3f\r",
        "%s %+.6e %+.6e %+.6e",
        "%s % .10E % .10E % .10E  ",
        "%s %-12.5f %-12.5f %-12.5f",
        "%s %5.2f %5.2f %5.2f"
      })
  void regularXyzIsCheap(String row) throws IOException {
    roundTrip(Layouts.xyz(row).getBytes(UTF_8)).assertWithinBudget(row);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "X-UTF-32BE-BOM"})
  void regularTextIsCheapInAnyEncoding(String encoding) throws IOException {
    for (String text :
        List.of(Layouts.gro(), Layouts.pdb(), Layouts.dump("%.6f"), Layouts.dump("%.16e"))) {
      roundTrip(text.replace("Water", "Wässer \uD83D\uDCA7").getBytes(encoding))
          .assertWithinBudget(text.substring(0, 200));
    }
  }

  @Test
  void threadsDoNotChangeTheArchive() throws IOException {
    Path file = Files.writeString(folder.resolve("md.lammpstrj"), Layouts.shuffledDump(3000, 14));
    Path archive = Fixtures.pack(file, "--threads", 3, "--frames-per-set", 1);
    Restored.assertGives(archive, file);
    assertArrayEquals(
        Files.readAllBytes(archive),
        Run.tarn("pack", file, "-o", "-", "--threads", 1, "--frames-per-set", 1).exits(0).bytes());
  }

  @Test
  void numbersWithoutALeadingZeroAreCheap() throws IOException {
    String text = Layouts.dump("%.6f").replaceAll("([ -])0\\.", "$1.");
    roundTrip(text.getBytes(UTF_8)).assertWithinBudget("no leading zeros");
  }

  @Test
  void valuesThatRunOnAreCheap() throws IOException {
    roundTrip(Layouts.restart().getBytes(UTF_8)).assertWithinBudget("restart");
  }

  @Test
  void anOrderOfRowsCostsLittleMoreThanItsInformation() throws IOException {
    // A random order of 2,000 rows holds 9.5 bits for each.
    long bytes = roundTrip(Layouts.shuffledDump(2000, 5).getBytes(UTF_8)).recipes();
    assertTrue(bytes < 2000 * 5 * 2, bytes + " bytes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"xtc", "trr", "dcd", "nc"})
  void manySmallBinaryFramesAreCheap(String format) throws IOException {
    Path file = Fixtures.write(folder.resolve("md." + format), 1, Fixtures.steps(3000));
    assertTrue(roundTrip(Files.readAllBytes(file)).recipes() < 1000);
  }

  @Test
  void unsortedBinaryRowsCostOnlyTheirOrder() throws IOException {
    Path file = folder.resolve("md.nc");
    List<Integer> ids = new ArrayList<>(IntStream.rangeClosed(1, 2000).boxed().toList());
    Channel channel = Channel.perAtom("id", ElementType.I32, 1, "1");
    try (TrajectoryWriter writer = OutputFormat.of("nc").open(file, "md", ExportOptions.DEFAULT)) {
      for (int step = 0; step < 5; step++) {
        if (step > 0) {
          Collections.shuffle(ids, new Random(step));
        }
        int[] rows = ids.stream().mapToInt(id -> id).toArray();
        writer.write(Fixtures.frame(2000, step, 1).put(channel, rows));
      }
    }
    long bytes = roundTrip(Files.readAllBytes(file)).recipes();
    assertTrue(bytes > 2000 * 4 && bytes < 2000 * 4 * 2.2, bytes + " bytes");
  }

  @Test
  void anXtcTooFineForFloatsSurvivesBeingStoredAsFloats() throws IOException {
    int[] points = new Random(7).ints(300, -40_000_000, 40_000_000).toArray();
    Path file = folder.resolve("fine.xtc");
    try (TrajectoryWriter writer =
        OutputFormat.of("xtc").open(file, "fine", ExportOptions.DEFAULT)) {
      writer.write(
          new Frame(100).put(Values.onGrid(Channel.positions("nm"), points, new Grid(1e6))));
    }
    Restored.assertGives(Fixtures.pack(file, "--codec", "float-predict"), file);
  }

  @Test
  void mutationsThatStillImportComeBack() throws IOException {
    List<byte[]> files = new ArrayList<>();
    for (String format : List.of("xtc", "trr", "dcd", "nc", "gro", "pdb", "xyz", "lammpstrj")) {
      files.add(Files.readAllBytes(Fixtures.write(folder.resolve("md." + format), 1, 0, 1, 2)));
    }
    files.add(Layouts.shuffledDump(9, 3).getBytes(UTF_8));
    for (byte[] file : files) {
      assertTrue(restoredMutations(file, 150) > 15);
    }
  }

  private static int restoredMutations(byte[] file, int count) throws IOException {
    int imported = 0;
    for (int seed = 0; seed < count; seed++) {
      byte[] mutated = Mutations.of(file, new Random(seed * 7919L + file.length));
      imported += Restored.roundTrip(mutated, ImportOptions.DEFAULT).isPresent() ? 1 : 0;
    }
    return imported;
  }

  @Test
  void everySharedFileComesBackWithinItsBudget() throws IOException {
    assumeTrue(Files.isDirectory(SHARED));
    int restored = 0;
    for (String name : List.of("samples", "real", "trajectories", "cases")) {
      try (Stream<Path> files = Files.walk(SHARED.resolve(name), FileVisitOption.FOLLOW_LINKS)) {
        for (Path file : files.filter(Files::isRegularFile).toList()) {
          byte[] bytes = Files.readAllBytes(file);
          Optional<Restored.Sizes> sizes = Restored.roundTrip(bytes, ImportOptions.DEFAULT);
          // The rows of this one are unsorted.
          if (sizes.isPresent() && !file.endsWith("electrolyte.lammpstrj")) {
            sizes.get().assertWithinBudget(file.toString());
          }
          if (sizes.isPresent() && bytes.length < 20_000) {
            restoredMutations(bytes, 5);
          }
          restored += sizes.isPresent() ? 1 : 0;
        }
      }
    }
    assertTrue(restored > 100, restored + " files");
  }
}
