package org.tarn.fuzz;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.FrameRange;
import org.tarn.data.Grid;
import org.tarn.data.RecipeBlock;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;
import org.tarn.formats.RestoreException;
import org.tarn.formats.Sources;
import org.tarn.formats.StoredSource;
import org.tarn.formats.internal.recipe.FrameValues;
import org.tarn.io.ByteSource;
import org.tarn.io.CorruptException;

/** Restores from recipe blocks of any bytes. Only a {@link RestoreException} may come out. */
public final class RecipeTarget {
  private static final int FRAMES = 4;
  private static final int ATOMS = 12;

  /** A record may state any size, and a short program can take minutes to give it. */
  private static final long MOST_BYTES = 1 << 20;

  private RecipeTarget() {}

  /** Runs one input: blocks, each with a byte for its frames, two for its length, and its data. */
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    WriterOptions options = WriterOptions.DEFAULT.withCodec("raw").withCheck(false);
    try (TarnWriter writer = TarnWriter.create(archive, options)) {
      for (int i = 0; i < FRAMES; i++) {
        writer.write(frame());
      }
      for (ByteBuffer in = ByteBuffer.wrap(input); in.remaining() >= 3; ) {
        int frames = Math.floorMod(in.get(), FRAMES + 1);
        int length = Math.min(Short.toUnsignedInt(in.getShort()), in.remaining());
        writer.addRecipe(
            new RecipeBlock(
                frames == 0 ? List.of() : List.of(new FrameRange(0, frames)),
                in.slice(in.position(), length)));
        in.position(in.position() + length);
      }
    }
    try (TarnReader reader = TarnReader.open(ByteSource.of(archive.toByteArray()))) {
      Sources sources = Sources.of(reader);
      for (StoredSource source : sources.list()) {
        try {
          if (source.size().orElse(0) <= MOST_BYTES) {
            sources.check(source);
          }
        } catch (RestoreException refused) {
          // The one way in which a recipe may fail.
        }
      }
    }
  }

  /** Has every kind of value, under the names that the corpus uses. */
  private static Frame frame() {
    int[] points = IntStream.range(0, 3 * ATOMS).map(i -> i * i * i - 900).toArray();
    double[] odd = {0, -0.0, 1e-310, 1e308, Double.NaN, 1 / 0.0, 0.5, -2.5, 1e15, 1e22, 0.1, 7};
    return new Frame(ATOMS)
        .setStep(Long.MIN_VALUE)
        .setTime(0.5, "ps")
        .setCell(UnitCell.orthorhombic(2, 0, 3, "nm"))
        .put(Values.onGrid(Channel.positions("nm"), points, new Grid(1000)))
        .put(Channel.perAtom("v", ElementType.F64, 1, "1"), odd)
        .put(Channel.perAtom("id", ElementType.I32, 1, "1"), Arrays.copyOf(points, ATOMS))
        .put(Channel.perAtom("tag", ElementType.I64, 2, "1"), new long[2 * ATOMS])
        .put(
            Channel.perAtom("name", ElementType.TEXT, 1, "1"),
            "Å,b,,d,e,f,g,h,i,j,k,l".split(",", -1))
        .put(Channel.perFrame("title", ElementType.TEXT, 1, "1"), new String[] {"one\ntwo"});
  }

  /** Returns the blocks of the corpus's recipes, with the mark of this target's frames. */
  static List<byte[]> seeds(Path root) throws IOException {
    List<byte[]> seeds = new ArrayList<>();
    try (Stream<Path> files = Files.list(root.resolve("conformance-tests/corpus"))) {
      for (Path file : files.filter(f -> f.toString().matches(".*-recipe-.*\\.tarn")).toList()) {
        seeds.add(seed(file));
      }
    }
    return seeds;
  }

  private static byte[] seed(Path file) throws IOException {
    ByteBuffer seed = ByteBuffer.allocate((int) Files.size(file));
    try (TarnReader reader = TarnReader.open(file)) {
      for (RecipeBlock.Stored stored : reader.recipes()) {
        RecipeBlock block = stored.read();
        long frames = block.frames().stream().mapToLong(r -> r.end() - r.start()).sum();
        seed.put((byte) frames).putShort((short) block.data().remaining());
        int start = seed.position();
        seed.put(block.data());
        if (frames > 0) {
          // After the type and the index.
          seed.putInt(start + 2, Integer.reverseBytes(FrameValues.mark(frame())));
        }
      }
    } catch (CorruptException ofAnInvalidCase) {
      // The blocks before it are a seed all the same.
    }
    return Arrays.copyOf(seed.array(), seed.position());
  }
}
