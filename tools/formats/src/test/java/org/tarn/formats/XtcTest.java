package org.tarn.formats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.formats.Exported.assertRefused;
import static org.tarn.formats.Exported.sample;
import static org.tarn.formats.Imported.assertUnreadable;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Units;
import org.tarn.data.Values;

class XtcTest {
  private static final Channel POSITIONS = Channel.positions(Units.NANOMETRE);
  private static final Path EXAMPLE =
      Path.of(System.getProperty("tarn.root"), "docs", "examples", "ubiquitin.xtc");

  /** Molecules of three atoms. */
  private static float[] pattern(int atoms, int scale) {
    float[] values = new float[3 * atoms];
    for (int i = 0; i < values.length; i++) {
      int site = (i / 9 * 37 + i % 3 * 11) % 64;
      int bond = i / 3 % 3 * (i % 3 - 1);
      values[i] = (site / 8f + bond / 16f) * scale;
    }
    return values;
  }

  private static Bytes header(int magic, int atoms) {
    return Bytes.bigEndian()
        .ints(magic, atoms, 7)
        .floats(0.5, 8, 0, 0, 0, 9, 0, 0, 0, 10)
        .ints(atoms);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "xdrfile-frames.csv")
  void readsAndWritesWhatXdrfileWrote(int atoms, float precision, int scale, String hex)
      throws IOException {
    byte[] file = header(1995, atoms).raw(HexFormat.of().parseHex(hex)).toArray();
    Imported read = Imported.of(file);
    float tolerance = atoms <= 9 ? 0 : 0.5f / precision + 1e-6f * scale;
    assertArrayEquals(pattern(atoms, scale), read.frame(0).positions(), tolerance);
    assertEquals(
        atoms <= 9 ? Optional.empty() : Optional.of(new Grid(precision)),
        read.values(0, "positions").grid());
    assertEquals(List.of(7L), read.steps());
    assertEquals(List.of(0.5), read.times());
    assertArrayEquals(new double[] {8, 0, 0, 0, 9, 0, 0, 0, 10}, read.cell(0));
    assertArrayEquals(file, read.export("xtc").bytes);
    if (precision == 1000) {
      Frame floats = sample(atoms, 7, 0.5).put(POSITIONS, pattern(atoms, scale));
      assertArrayEquals(file, Exported.of("xtc", floats).bytes);
    }
  }

  @Test
  void keepsMagic2023AndItsLongLength() throws IOException {
    byte[] usual = Exported.of("xtc", sample(10, 7, 0.5)).bytes;
    byte[] file =
        header(2023, 10)
            .raw(Arrays.copyOfRange(usual, 56, 88))
            .ints(0)
            .raw(Arrays.copyOfRange(usual, 88, usual.length))
            .toArray();
    Imported read = Imported.of(file);
    assertArrayEquals(sample(10, 7, 0.5).positions(), read.frame(0).positions(), 1e-6f);
    assertArrayEquals(file, read.export("xtc").bytes);
    assertUnreadable(Bytes.withInt(file, 88, 1), "10 atoms cannot take 42949");
  }

  @Test
  void aBoxOfZerosIsNoCell() throws IOException {
    byte[] file =
        Bytes.bigEndian().ints(1995, 1, 0).floats(new double[10]).ints(1).floats(1, 2, 3).toArray();
    Imported read = Imported.of(file);
    assertEquals(Optional.empty(), read.frame(0).cell());
    assertEquals(Map.of(), read.source().properties());
    assertArrayEquals(file, read.export("xtc").bytes);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void aRealFileComesBackOnAnyNumberOfThreads(int threads) throws IOException {
    byte[] once = Files.readAllBytes(EXAMPLE);
    byte[] file = Bytes.bigEndian().raw(once).raw(once).raw(once).raw(once).raw(once).toArray();
    Imported read = Imported.of(file, ImportOptions.DEFAULT.withThreads(threads));
    Exported written =
        Exported.of("xtc", read.frames(), ExportOptions.DEFAULT.withThreads(threads));
    assertArrayEquals(file, written.bytes);
    assertEquals(List.of(), written.warnings);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void framesBeforeDamageAreDelivered(int threads) throws IOException {
    byte[] good = Files.readAllBytes(EXAMPLE);
    byte[] bad = good.clone();
    Arrays.fill(bad, 1000, 1100, (byte) -1);
    InputStream file = new ByteArrayInputStream(Bytes.bigEndian().raw(good).raw(bad).toArray());
    int frames = Imported.of(good).frames().size();
    try (TrajectoryReader reader =
        Input.open(file, "a.xtc").read(ImportOptions.DEFAULT.withThreads(threads))) {
      for (int i = 0; i < frames; i++) {
        assertTrue(reader.next(new Frame()));
      }
      assertEquals(
          "a.xtc: frame "
              + frames
              + ", byte "
              + good.length
              + ": the compressed coordinates are damaged",
          assertThrows(FormatException.class, () -> reader.next(new Frame())).getMessage());
    }
  }

  @Property(tries = 500, seed = "1995")
  void pointsOfAnySpreadComeBack(
      @ForAll @IntRange(min = 0, max = 29) int spreadBits,
      @ForAll @IntRange(min = 0, max = 24) int bondBits,
      @ForAll long seed)
      throws IOException {
    Random random = new Random(seed);
    int[] points = new int[3 * (10 + random.nextInt(60))];
    for (int at = 0; at < points.length; at += 3) {
      boolean bonded = at > 0 && random.nextInt(6) > 0;
      int range = 1 << (bonded ? bondBits : spreadBits);
      for (int i = at; i < at + 3; i++) {
        points[i] = (bonded ? points[i - 3] : 0) + random.nextInt(range) - range / 2;
      }
    }
    Frame frame =
        new Frame(points.length / 3).put(Values.onGrid(POSITIONS, points, new Grid(1000)));
    assertArrayEquals(points, Exported.of("xtc", frame).read().values(0, "positions").ints());
  }

  @ParameterizedTest
  @CsvSource({"NaN, 10", "3e6, 10", "-Infinity, 10", "NaN, 3", "3e6, 3"})
  void refusesWhatTheGridCannotHold(float value, int atoms) {
    Frame frame = sample(atoms, 1, 1);
    frame.positions()[7] = value;
    assertRefused(
        "out: frame 1: atom 2 has the coordinate " + value, "xtc", sample(atoms, 0, 0), frame);
  }

  @Test
  void refusesAtomsTooFarApart() {
    Frame frame = sample(10, 0, 0);
    frame.positions()[0] = -2e6f;
    frame.positions()[3] = 2e6f;
    assertRefused("frame 0: the atoms lie further apart", "xtc", frame);
  }

  @Test
  void aDecimalGridInAngstromsKeepsItsPoints() throws IOException {
    int[] points = new Random(1).ints(30, -50_000, 50_000).toArray();
    Channel decimal = Channel.perAtom("positions", ElementType.F64, 3, Units.ANGSTROM);
    Exported written =
        Exported.of("xtc", sample(10, 0, 0).put(Values.onGrid(decimal, points, new Grid(1000))));
    Values read = written.read().values(0, "positions");
    assertEquals(Optional.of(new Grid(10_000)), read.grid());
    assertArrayEquals(points, read.ints());
    assertEquals(List.of(), written.warnings);
  }

  @Test
  void hostileCountsAllocateNothing() {
    Bytes huge = header(1995, 600_000_000).floats(1000).ints(0, 0, 0, 9, 9, 9, 9);
    byte[] start = huge.toArray();
    assertUnreadable(huge.ints(2_000_000_000, 1, 2, 3).toArray(), "states 600000000 atoms");
    assertUnreadable(Bytes.bigEndian().raw(start).ints(4, 0).toArray(), "cannot take 4 bytes");
    assertUnreadable(header(1995, -1).toArray(), "the atom count -1");
  }
}
