package org.tarn.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.data.Frame;
import org.tarn.data.RecipeBlock;
import org.tarn.formats.FormatException;
import org.tarn.formats.ImportOptions;
import org.tarn.formats.Input;
import org.tarn.formats.RecipeWriter;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;
import org.tarn.formats.TrajectoryReader;
import org.tarn.io.ByteSource;

/** Checks what comes back from archives. */
final class Restored {
  private Restored() {}

  /** Checks that an archive gives exactly these files, by name, bytes and date. */
  static void assertGives(Path archive, Path... files) throws IOException {
    Path folder = Files.createTempDirectory(archive.getParent(), "restored");
    Run.tarn("restore", archive, "-o", folder).exits(0);
    assertEquals(
        Stream.of(files).map(file -> file.getFileName().toString()).sorted().toList(),
        Fixtures.filesIn(folder));
    for (Path file : files) {
      Path back = folder.resolve(file.getFileName().toString());
      assertEquals(-1, Files.mismatch(file, back), file.toString());
      assertEquals(Files.getLastModifiedTime(file), Files.getLastModifiedTime(back));
    }
    Run.tarn("verify", "--sources", archive).exits(0);
  }

  /** Returns the bytes in an archive's recipe blocks. */
  static long recipeBytes(TarnReader archive) throws IOException {
    long bytes = 0;
    for (RecipeBlock.Stored stored : archive.recipes()) {
      RecipeBlock block = stored.read();
      bytes += 33 + 6L * block.frames().size() + block.data().remaining();
    }
    return bytes;
  }

  static long recipeBytes(Path archive) throws IOException {
    try (TarnReader reader = TarnReader.open(archive)) {
      return recipeBytes(reader);
    }
  }

  /**
   * The sizes of an archive.
   *
   * @param others its bytes beside the recipes
   */
  record Sizes(String format, long recipes, long others) {
    void assertWithinBudget(String what) {
      boolean binary = Set.of("xtc", "trr", "dcd", "netcdf").contains(format);
      double budget = binary ? 0.005 * others + 1000 : 0.05 * others + 2000;
      assertTrue(recipes <= budget, what + ": " + this);
    }
  }

  /** Packs bytes in memory and restores them. Returns nothing if they do not import. */
  static Optional<Sizes> roundTrip(byte[] file, ImportOptions options) throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (TarnWriter writer = TarnWriter.create(archive, WriterOptions.DEFAULT.withCheck(false));
        TrajectoryReader reader =
            Input.open(new ByteArrayInputStream(file), "file").keepingBytes().read(options)) {
      RecipeWriter.Draft recipe =
          new RecipeWriter(writer, Optional.empty()).start(reader, Optional.empty());
      for (Frame frame = new Frame(); reader.next(frame); ) {
        try {
          writer.write(frame);
        } catch (IllegalArgumentException unlikeTheFramesBefore) {
          return Optional.empty();
        }
        recipe.add(frame, writer.frameCount() - 1);
      }
      assertEquals(Optional.empty(), recipe.finish());
    } catch (FormatException e) {
      return Optional.empty();
    }
    try (TarnReader reader = TarnReader.open(ByteSource.of(archive.toByteArray()));
        Input input = Input.open(new ByteArrayInputStream(file), "file")) {
      Sources sources = Sources.of(reader);
      StoredSource source = sources.list().get(0);
      ByteArrayOutputStream restored = new ByteArrayOutputStream();
      sources.restore(source, restored);
      assertArrayEquals(input.stream().readAllBytes(), restored.toByteArray());
      long recipes = recipeBytes(reader);
      return Optional.of(new Sizes(source.format(), recipes, archive.size() - recipes));
    }
  }
}
