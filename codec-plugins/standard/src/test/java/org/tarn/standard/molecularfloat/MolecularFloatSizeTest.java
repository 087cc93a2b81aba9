package org.tarn.standard.molecularfloat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static org.tarn.codec.TileType.F32;
import static org.tarn.codec.TileType.F64;
import static org.tarn.codec.TileType.GRID;
import static org.tarn.standard.molecularfloat.Waters.fill;
import static org.tarn.standard.molecularfloat.Waters.map;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Encoder;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Segment;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;
import org.tarn.data.Grid;
import org.tarn.data.UnitCell;
import org.tarn.standard.molecularfloat.map.TileValues;

/** Each kind of data costs what its origin does, and comes back bit for bit. */
class MolecularFloatSizeTest {
  private static final Tile WATER = Waters.tumbling(200);
  private static final Tile NOISE = Waters.noise(4, 1200);

  @ParameterizedTest
  @ValueSource(doubles = {1e-10, 0.1, 1, 1e6})
  void rigidWaterBeatsFloatPredictInAnyUnit(double unit) throws DamagedPayloadException {
    double edge = Waters.EDGE * unit;
    UnitCell cell = UnitCell.orthorhombic(edge, edge, edge, "unknown");
    Tile floats = Waters.inCell(map(F32, WATER, x -> x * unit), cell);
    assertAtMost(0.72 * bytes("float-predict", floats), floats);
  }

  @Test
  void rigidWaterInDoublesSavesAsManyBits() throws DamagedPayloadException {
    assertAtMost(bytes("float-predict", WATER) - 5.0 / 8 * WATER.length(), WATER);
  }

  static Stream<Arguments> conversions() {
    return Stream.of(
        conversion("text", F32, 1.01, i -> i / 100),
        conversion("text as doubles", F64, 1.01, i -> i / 100),
        conversion("text as widened floats", F64, 1.01, i -> (float) (i / 100)),
        conversion("XTC to DCD", F32, 1.01, i -> (float) i * 0.001f * 10f),
        conversion("XTC to DCD, dividing", F32, 1.01, i -> (float) i / 1000f / 0.1f),
        conversion("XTC to doubles", F64, 1.01, i -> (float) i * 0.001f * 10.0),
        conversion("fixed point", F32, 1.01, i -> i / 128),
        conversion("XTC of precision 500", F32, 1.01, i -> (float) i * (1 / 500f) * 10f),
        conversion("XTC to bohr", F32, 1.35, i -> (float) i * 0.001f * 18.89726f));
  }

  private static Arguments conversion(
      String name, TileType type, double ratio, DoubleUnaryOperator fromInteger) {
    return arguments(name, type, ratio, fromInteger);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("conversions")
  void floatsThatWereIntegersCostThoseIntegers(
      String name, TileType type, double ratio, DoubleUnaryOperator fromInteger)
      throws DamagedPayloadException {
    Tile points = map(GRID, WATER, x -> 100 * x).withGrid(new Grid(100));
    double edge = fromInteger.applyAsDouble(100 * Waters.EDGE);
    Tile floats = fill(type, WATER, i -> fromInteger.applyAsDouble(points.ints()[i]));
    floats = Waters.inCell(floats, UnitCell.orthorhombic(edge, edge, edge, "unknown"));
    assertAtMost(ratio * bytes("molecular", points), floats);
  }

  @ParameterizedTest
  @ValueSource(doubles = {20.455, 20.455f, -0.856, 1e-3})
  void scaledFloatsCostNoMoreThanTheFloats(double factor) throws DamagedPayloadException {
    Tile scaled = map(F64, NOISE, v -> (float) v * factor);
    assertAtMost(bytes("float-predict", map(F32, NOISE, v -> v)), scaled);
  }

  @Test
  void significantDigitsBeatTheirFinestGridAndFloatPredict() throws DamagedPayloadException {
    Tile text = map(F64, WATER, Waters::printed);
    Tile finest = map(GRID, text, x -> x * 1e7).withGrid(new Grid(1e7));
    assertAtMost(0.75 * Math.min(bytes("molecular", finest), bytes("float-predict", text)), text);
  }

  @Test
  void positionsFromPrintedFractionsCostThoseFractions() throws DamagedPayloadException {
    double[] fractions = map(F64, WATER, x -> Waters.printed(x / Waters.EDGE)).doubles();
    double[] edges = {21.3, 0, 0, 1.7, 21.4, 0, -2.2, 0.9, 21.5};
    Tile positions =
        fill(
            F64,
            WATER,
            i -> {
              double sum = -1.41;
              for (int edge = 0; edge < 3; edge++) {
                sum += fractions[i - i % 3 + edge] * edges[3 * edge + i % 3];
              }
              return sum;
            });
    UnitCell cell = UnitCell.of(edges, "angstrom").withOrigin(-1.41, -1.41, -1.41);
    Tile printed =
        Waters.inCell(fill(F64, WATER, i -> fractions[i]), UnitCell.orthorhombic(1, 1, 1, "1"));
    assertAtMost(1.01 * bytes("molecular-float", printed), Waters.inCell(positions, cell));
  }

  @Test
  void aGridTooFineForBondsKeepsThem() throws DamagedPayloadException {
    Tile points = map(GRID, WATER, x -> x * 1e7).withGrid(new Grid(1e7));
    assertAtMost(0.8 * bytes("molecular", points), points);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.0, -0.0, Double.NaN})
  void virtualSitesAreFree(double blank) throws DamagedPayloadException {
    Tile sites = Tile.allocate(F32, 1, 1600, 3);
    sites = fill(F32, sites, i -> i % 12 >= 9 ? blank : NOISE.doubles()[i / 12 * 9 + i % 12]);
    Tile atoms = fill(F32, Tile.allocate(F32, 1, 1200, 3), i -> NOISE.doubles()[i]);
    assertAtMost(bytes("molecular-float", atoms) + 20, sites);
  }

  @Test
  void frozenAtomsCostOneFrame() throws DamagedPayloadException {
    int columns = 3 * WATER.atoms();
    Tile half = fill(F32, WATER, i -> WATER.doubles()[i % columns < columns / 2 ? i % columns : i]);
    assertAtMost(0.55 * bytes("molecular-float", map(F32, WATER, x -> x)), half);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void wrappingWithoutACellIsNotDear(boolean breaksMolecules) throws DamagedPayloadException {
    Tile floats = map(F32, WATER, x -> breaksMolecules ? Waters.wrap(x, Waters.EDGE) : x);
    assertAtMost(1.02 * bytes("molecular-float", floats), Waters.inCell(floats, null));
  }

  @Test
  void oddValuesCostLittleEach() throws DamagedPayloadException {
    Tile floats = map(F32, WATER, x -> x);
    int clean = bytes("molecular-float", floats);
    int[] odd = {0x7f800001, 0xffc12345, 0x7f800000, 0xff800000, 0x7f7fffff, 0xd0000000};
    for (int i = 0; i < odd.length; i++) {
      TileValues.setBits(floats, 3001 * i + 1900, odd[i]);
    }
    assertTrue(
        bytes("molecular-float", map(F32, WATER, x -> x), floats) <= clean + 64 * odd.length);
  }

  private static void assertAtMost(double limit, Tile tile) throws DamagedPayloadException {
    int bytes = bytes("molecular-float", tile);
    assertTrue(bytes <= limit, bytes + " bytes, above " + limit);
  }

  private static int bytes(String name, Tile run) throws DamagedPayloadException {
    return bytes(name, run, run);
  }

  /** Returns the size of payloads and models, after checking that every bit comes back. */
  private static int bytes(String name, Tile learned, Tile run) throws DamagedPayloadException {
    Codec codec = Codecs.installed().named(name);
    Encoder encoder = codec.newEncoder(EncoderSettings.of(codec, Channel.positions("nm"), ""));
    int bytes = 0;
    for (Segment segment : encoder.plan(learned)) {
      Tile tile = run.copyOfAtoms(segment.firstAtom(), segment.atoms());
      byte[] payload = encoder.encode(tile, segment.model());
      byte[] model = segment.model() == null ? new byte[0] : segment.model().bytes();
      Tile decoded = tile.copyOfAtoms(0, tile.atoms());
      for (int i = 0; i < tile.length(); i++) {
        TileValues.setBits(decoded, i, 0x55555555);
      }
      Model parsed = model.length == 0 ? null : codec.readModel(wrap(model));
      codec.decode(wrap(payload), parsed, decoded);
      for (int i = 0; i < tile.length(); i++) {
        assertEquals(TileValues.bits(tile, i), TileValues.bits(decoded, i));
      }
      bytes += payload.length + model.length;
    }
    return bytes;
  }

  private static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
