package org.tarn.standard.molecularfloat;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.WriterOptions;
import org.tarn.codec.Codecs;
import org.tarn.codec.Profile;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Grid;
import org.tarn.data.Values;
import org.tarn.io.ByteSource;

/** Which codecs the writer picks where the user names none. */
class DefaultChoiceTest {
  private static final Tile WATER = Waters.tumbling(100);
  private static final int COLUMNS = 3 * WATER.atoms();
  private static final Channel FLOATS = Channel.positions("angstrom");
  private static final Channel DOUBLES =
      Channel.perAtom(Channel.POSITIONS, ElementType.F64, 3, "angstrom");
  private static final WriterOptions USUAL = WriterOptions.DEFAULT;
  private static final WriterOptions STANDARD = USUAL.withProfile(Profile.STANDARD);

  private record Packed(int bytes, Set<String> codecs, boolean onGrid) {}

  @Test
  void floatsGetMolecularFloatUnlessTheProfileLacksIt() throws IOException {
    assertEquals(Set.of("molecular-float"), pack(USUAL, f -> floats(f, COLUMNS)).codecs());
    assertEquals(Set.of("float-predict"), pack(STANDARD, f -> floats(f, COLUMNS)).codecs());
  }

  @Test
  void whatAnXtcFileCanHoldStaysInTheStandardProfile() throws IOException {
    Packed wrapped =
        pack(USUAL, f -> Values.onGrid(FLOATS, points(frameOf(WATER, f), 1e7), new Grid(1e7)));
    assertTrue(Profile.STANDARD.has(Codecs.installed().named(only(wrapped)).id()));
    assertEquals("float-predict", only(pack(USUAL, f -> floats(f, 27))));
  }

  @Test
  void aColumnThatNeverChangesCostsNextToNothing() throws IOException {
    Channel mass = Channel.perAtom("mass", ElementType.F64, 1, "u");
    int[] pattern = {12010, 1008, 1008, 1008, 16000, 12010, 1008, 1008, 32060};
    int[] masses = IntStream.range(0, 9000).map(atom -> pattern[atom % 9]).toArray();
    int one = pack(USUAL, f -> Values.onGrid(mass, new int[1], new Grid(1000))).bytes();
    assertTrue(pack(USUAL, f -> Values.onGrid(mass, masses, new Grid(1000))).bytes() < one + 200);
  }

  @Test
  void significantDigitsLeaveTheirGridOnlyForACodecThatGains() throws IOException {
    Tile text = Waters.map(TileType.F64, WATER, x -> Waters.printed(x + 2));
    IntFunction<Values> printed =
        f -> Values.onGrid(DOUBLES, points(frameOf(text, f), 1e5), new Grid(1e5));
    Packed usual = pack(USUAL, printed);
    Packed standard = pack(STANDARD, printed);
    assertEquals(new Packed(usual.bytes(), Set.of("molecular-float"), false), usual);
    assertEquals(new Packed(standard.bytes(), Set.of("molecular"), true), standard);
    assertEquals(standard, pack(USUAL.withCodec("molecular"), printed));
    assertTrue(usual.bytes() < 0.95 * standard.bytes());
  }

  @Test
  void fixedDecimalsKeepTheirGrid() throws IOException {
    Packed fixed =
        pack(USUAL, f -> Values.onGrid(DOUBLES, points(frameOf(WATER, f), 1e4), new Grid(1e4)));
    assertEquals(new Packed(fixed.bytes(), Set.of("molecular"), true), fixed);
  }

  @Test
  void theChoiceFollowsTheData() throws IOException {
    float[] lattice = new float[COLUMNS];
    IntFunction<Values> melting =
        f -> {
          IntStream.range(0, COLUMNS).forEach(i -> lattice[i] = 1.37f * (i % 7) + f);
          return f < 4 ? Values.of(FLOATS, lattice.clone()) : floats(f, COLUMNS);
        };
    assertEquals(
        Set.of("zstd", "molecular-float"), pack(USUAL.withFramesPerSet(4), melting).codecs());
  }

  @Test
  void strayAtomsCostLittle() throws IOException {
    IntFunction<Values> strays =
        f -> {
          float[] values = floats(f, COLUMNS).floats();
          values[31] = f == 5 ? 400 : f == 9 ? Float.NaN : f == 11 ? Float.MIN_VALUE : values[31];
          return Values.of(FLOATS, values);
        };
    assertTrue(pack(USUAL, strays).bytes() < 1.05 * pack(USUAL, f -> floats(f, COLUMNS)).bytes());
  }

  @Test
  void aStartFromRestIsFree() throws IOException {
    Tile noise = Waters.noise(Waters.FRAMES, 300);
    IntFunction<Values> moving = f -> Values.of(DOUBLES, frameOf(noise, f));
    int rest =
        pack(USUAL, f -> f == 0 ? Values.of(DOUBLES, new double[900]) : moving.apply(f)).bytes();
    assertTrue(rest < pack(USUAL, moving).bytes() - 900 * 6);
  }

  @Test
  void aNamedCodecMustBeInTheProfile() {
    assertThrows(IllegalArgumentException.class, () -> STANDARD.withCodec("molecular-float"));
    WriterOptions named = USUAL.withCodec("forces", "molecular-float:effort=1");
    assertEquals(
        "the molecular-float codec is not in the standard profile",
        assertThrows(IllegalArgumentException.class, () -> named.withProfile(Profile.STANDARD))
            .getMessage());
  }

  private static String only(Packed packed) {
    assertEquals(1, packed.codecs().size());
    return packed.codecs().iterator().next();
  }

  private static double[] frameOf(Tile tile, int frame) {
    int columns = 3 * tile.atoms();
    return Arrays.copyOfRange(tile.doubles(), frame * columns, (frame + 1) * columns);
  }

  private static int[] points(double[] values, double resolution) {
    return Arrays.stream(values).mapToInt(value -> (int) Math.rint(value * resolution)).toArray();
  }

  private static Values floats(int frame, int count) {
    return Values.of(
        FLOATS, Arrays.copyOf(Values.of(DOUBLES, frameOf(WATER, frame)).floats(), count));
  }

  /** Writes frames, and checks that their values come back without a warning. */
  private static Packed pack(WriterOptions options, IntFunction<Values> values) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    List<String> warnings = new ArrayList<>();
    try (TarnWriter writer = TarnWriter.create(out, options.withWarnings(warnings::add))) {
      for (int f = 0; f < Waters.FRAMES; f++) {
        Values own = values.apply(f);
        Frame frame = new Frame(own.length() / own.channel().components()).put(own);
        writer.write(frame.setCell(WATER.cell(f).orElseThrow()));
      }
    }
    assertEquals(List.of(), warnings);
    try (TarnReader reader = TarnReader.open(ByteSource.of(out.toByteArray()))) {
      boolean onGrid = true;
      for (int f = 0; f < Waters.FRAMES; f++) {
        Values read = reader.read(f).values().iterator().next();
        assertArrayEquals(values.apply(f).doubles(), read.doubles());
        onGrid &= read.grid().isPresent();
      }
      Set<String> codecs =
          reader.usage().shares().stream()
              .map(share -> Codecs.installed().byId(share.codecId()).orElseThrow().name())
              .collect(Collectors.toSet());
      return new Packed(out.size(), codecs, onGrid);
    }
  }
}
