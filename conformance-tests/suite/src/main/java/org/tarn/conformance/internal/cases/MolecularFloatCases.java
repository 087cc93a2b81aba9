package org.tarn.conformance.internal.cases;

import static org.tarn.codec.TileType.F32;
import static org.tarn.codec.TileType.F64;
import static org.tarn.codec.TileType.GRID;
import static org.tarn.conformance.internal.cases.FloatMap.ADD;
import static org.tarn.conformance.internal.cases.FloatMap.CELL;
import static org.tarn.conformance.internal.cases.FloatMap.DIVIDE;
import static org.tarn.conformance.internal.cases.FloatMap.MULTIPLY;
import static org.tarn.conformance.internal.cases.FloatMap.NARROWED;
import static org.tarn.conformance.internal.cases.FloatMap.binary;
import static org.tarn.conformance.internal.cases.FloatMap.decimal;
import static org.tarn.conformance.internal.cases.FloatMap.whole;
import static org.tarn.conformance.internal.cases.MolecularTiles.inCells;
import static org.tarn.conformance.internal.cases.MolecularTiles.points;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.conformance.internal.writer.Payload;
import org.tarn.data.Grid;
import org.tarn.data.UnitCell;

/** The molecular-float codec. */
final class MolecularFloatCases extends CodecCases {
  private static final long NAN = 0x7ff0_0000_7f80_0001L;

  MolecularFloatCases() {
    super("molecular-float");
  }

  @Override
  void define() {
    scales();
    steps();
    features();
    modelledPoints();
    new MolecularFloatFaults(this).define();
  }

  private void scales() {
    add("binary-f32", F32, binary(24, 22), byPowers(2)).seek("1,0");
    add("binary-f64", F64, binary(53, 20), byPowers(2));
    add("binary-floats-in-f64", F64, binary(24, 22), byPowers(2));
    add("binary-11-digits", F32, binary(11, 3), byPowers(2));
    add("binary-1-digit", F32, binary(1, 0), byPowers(2));
    add("binary-40-digits-in-f32", F32, binary(40, 10), byPowers(2));
    add("binary-finest", F32, binary(24, 90), byPowers(2));
    add("binary-coarsest", F32, binary(24, -90), byPowers(2));
    add("decimal", F64, decimal(6, 4), byPowers(10));
    add("decimal-in-f32", F32, decimal(6, 4), byPowers(10));
    add("decimal-15-digits", F64, decimal(15, 8), byPowers(10));
    add("decimal-negative-places", F64, decimal(6, -3), byPowers(10));
    add("decimal-finest", F64, decimal(1, 22), byPowers(10));
    add("decimal-coarsest", F64, decimal(9, -22), byPowers(10));
    add("whole", F32, whole(0), byPowers(2));
    add("whole-22-digits", F64, whole(22), byPowers(2));
    add("grid", GRID, whole(0), byPowers(2));
    add("grid-with-tails-that-wraps", GRID, whole(7), byPowers(2));
  }

  private void steps() {
    Tile small = random(3, 4, 3, 20_000);
    add("from-text", F32, whole(0).then(DIVIDE, 1000), small);
    int product = MULTIPLY + NARROWED;
    add("from-xtc", F32, whole(0).then(product, 0.001f).then(product, 10), small);
    add("scaled-floats", F64, binary(24, 9).then(MULTIPLY, -20.455), byPowers(2));
    FloatMap four = whole(3).then(DIVIDE + NARROWED, 7).then(ADD, 0.1).then(MULTIPLY, 1 / 3.0);
    add("four-steps", F64, four.then(ADD + NARROWED, -1.5), small);
    add("steps-that-overflow", F64, binary(24, 0).then(product, 1e33), byPowers(2));
    add("steps-that-underflow", F32, binary(24, 0).then(DIVIDE, 1e47), byPowers(2));
    Tile fractions =
        inCells(random(3, 4, 3, 900_000), f -> MolecularTiles.slanted(f).withOrigin(-1, 0.1, f));
    add("cell", F64, decimal(6, 6).then(CELL, 0), fractions).seek("2");
    FloatMap between = whole(0).then(DIVIDE, 1e6).then(CELL + NARROWED, 0).then(MULTIPLY, 10);
    add("cell-between-steps", F64, between, fractions);
    UnitCell open = UnitCell.orthorhombic(2, 3, 4, "nm").withPeriodic(false, true, false);
    FloatMap huge = whole(0).then(product, 2e34).then(CELL, 0);
    add("cell-of-infinities", F64, huge, inCells(small, f -> open));
  }

  private void features() {
    Tile slow = points(5, 4, 2, i -> 3000 + 100 * (i % 8) + i / 8 * (i % 8) / 5);
    for (TileType type : List.of(F32, F64)) {
      String suffix = type == F32 ? "-f32" : "-f64";
      FloatMap map = type == F32 ? binary(24, 10) : decimal(7, 3);
      valid("holds" + suffix, payloadOf(type, map, slow).holding().build()).seek("3,1,4");
      MolecularFloatPayload odd = payloadOf(type, map, slow).order(1).replace(0, NAN).replace(1, 1);
      odd.correct(7, -1).correct(8, 1).correct(20, 1L << 40).correct(21, -(1L << 61));
      valid("exceptions" + suffix, odd.replace(39, -1).build()).seek("0,2,4");
      valid("blanks" + suffix, payloadOf(type, map, slow).blanks(NAN, 0, 2, 1, 1, 1, 3).build());
    }
    valid(
        "holds-without-exceptions-held",
        payloadOf(F32, whole(4), slow).holding().replace(0, 7).build());
    valid(
        "exception-of-order-31",
        payloadOf(GRID, whole(0), slow).order(31).correct(9, -5000).build());
    valid("no-stretches", payloadOf(F32, binary(24, 10), slow).blanks(0).build());
    MolecularFloatPayload last =
        payloadOf(F32, binary(24, 10), slow).blanks(1L << 31, 2, 1, 2).holding();
    valid("blanks-last-with-exceptions", last.correct(4, 1).correct(39, 2).build()).seek("4,1");
    Tile blank = Tiles.f32(2, 3, 3, i -> -0.0);
    valid(
        "all-blank",
        payload(blank, fields().u8(0).u8(1).u8(0).u8(3).u8(1).u8(1).u8(1).u8(0))
            .withModel(whole(0).fields(1).u8(1).i64(1L << 31).toByteArray()));
    add("long-frames", F32, binary(24, 12), random(2, 301, 3, 1 << 23)).seek("1");
  }

  private void modelledPoints() {
    Tile water = MolecularTiles.molecules(6, 20, 700, -1, 0, 0);
    Tile slanted = MolecularTiles.wrapped(inCells(water, MolecularTiles::slanted), 0);
    Payload inCell = Payload.encode("molecular", slanted).get(0);
    valid("points-in-cells", new MolecularFloatPayload(F32, binary(24, 10), inCell).build())
        .seek("2,5,0");
    MolecularFloatPayload sites = new MolecularFloatPayload(GRID, whole(3), inCell);
    valid("points-among-blanks", sites.blanks(0, 3, 1, 20).build());

    int[] edges = IntStream.range(0, 18).map(i -> i % 3 == 2 ? i % 2 : 700 - i * i % 7).toArray();
    Tile own =
        inCells(
            MolecularTiles.molecules(6, 20, 700, -1, 0, 0).withGrid(new Grid(1)),
            f -> UnitCell.orthorhombic(edges[3 * f], edges[3 * f + 1], edges[3 * f + 2], "nm"));
    for (int i = 0; i < own.length(); i++) {
      int edge = edges[i / 180 * 3 + i % 3];
      own.ints()[i] = edge < 2 ? own.ints()[i] : Math.floorMod(own.ints()[i], edge);
    }
    Payload inEdges = Payload.encode("molecular", own).get(0);
    Payload edged = new MolecularFloatPayload(F32, binary(24, 9), inEdges).ownEdges(edges).build();
    valid("own-edges", edged).seek("3");
    valid("own-edges-beside-cells", edged.withTile(inCells(edged.tile(), MolecularTiles::slanted)));
    int longest = (1 << 30) - 1;
    valid(
        "longest-edges",
        payloadOf(F32, whole(0), random(1, 2, 3, 9)).ownEdges(longest, 0, 1).build());
    encoded("water-f32", "", Tiles.narrow(Tiles.water(8, 0, 24))).seek("7,2");
    encoded("water-f64", "", Tiles.water(8, 0, 24));
    encoded("smooth-motion", "", Tiles.narrow(Tiles.swinging(24, 8, 3))).seek("5,23,0");
  }

  private Draft add(String name, TileType type, FloatMap map, Tile points) {
    return valid(name, payloadOf(type, map, points).build());
  }

  static MolecularFloatPayload payloadOf(TileType type, FloatMap map, Tile points) {
    return new MolecularFloatPayload(type, map, points);
  }

  /** Returns two frames of the magnitudes on either side of each power, one frame for each sign. */
  private static Tile byPowers(int base) {
    int[] magnitudes =
        IntStream.concat(
                IntStream.rangeClosed(0, base == 2 ? 30 : 9)
                    .map(power -> (int) Math.pow(base, power))
                    .flatMap(power -> IntStream.of(power - 1, power, power + 3)),
                IntStream.of(Integer.MAX_VALUE))
            .toArray();
    int count = magnitudes.length;
    return points(2, count, 1, i -> i < count ? magnitudes[i] : -1 - magnitudes[i - count]);
  }

  static Tile random(int frames, int atoms, int components, int limit) {
    Random random = new Random(limit);
    return points(frames, atoms, components, i -> random.nextInt(2 * limit) - limit);
  }
}
