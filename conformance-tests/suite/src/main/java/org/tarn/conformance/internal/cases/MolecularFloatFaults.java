package org.tarn.conformance.internal.cases;

import static org.tarn.codec.TileType.F32;
import static org.tarn.codec.TileType.GRID;
import static org.tarn.conformance.internal.cases.CodecCases.fields;
import static org.tarn.conformance.internal.cases.FloatMap.ADD;
import static org.tarn.conformance.internal.cases.FloatMap.CELL;
import static org.tarn.conformance.internal.cases.FloatMap.DIVIDE;
import static org.tarn.conformance.internal.cases.FloatMap.MULTIPLY;
import static org.tarn.conformance.internal.cases.FloatMap.binary;
import static org.tarn.conformance.internal.cases.FloatMap.decimal;
import static org.tarn.conformance.internal.cases.FloatMap.whole;
import static org.tarn.conformance.internal.cases.MolecularFloatCases.payloadOf;
import static org.tarn.conformance.internal.cases.MolecularTiles.inCells;
import static org.tarn.conformance.internal.cases.MolecularTiles.points;

import java.util.Arrays;
import org.tarn.codec.Tile;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;
import org.tarn.conformance.internal.writer.Payload;

/** Invalid molecular-float tiles. Each is valid but for the one fault that its name gives. */
final class MolecularFloatFaults {
  private static final byte[] NO_EXCEPTIONS = {1};

  /** Points of 0 in molecular's mode 0, for 3 components and any number of atoms. */
  private static final byte[] ZEROS = new byte[16];

  private final CodecCases cases;
  private final Tile zeros = points(2, 2, 3, i -> 0);
  private final Payload good = payloadOf(F32, binary(24, 0), zeros).build();

  MolecularFloatFaults(CodecCases cases) {
    this.cases = cases;
  }

  void define() {
    models();
    fits();
    blanksAndEdges();
    streams();
  }

  private void models() {
    model("kind-3", new FloatMap(3, 6, 0));
    Payload wide = payloadOf(F32, whole(23), zeros).build();
    reject("model", "whole-23-digits", wide);
    model("whole-with-places", new FloatMap(0, 0, 1));
    model("binary-0-digits", binary(0, 0));
    model("binary-54-digits", binary(54, 0));
    model("binary-too-fine", binary(24, 91));
    model("binary-too-coarse", binary(24, -91));
    model("decimal-0-digits", decimal(0, 0));
    model("decimal-16-digits", decimal(16, 0));
    model("decimal-too-fine", decimal(6, 18));
    model("decimal-too-coarse", decimal(6, -23));
    model("resolution-of-nan", whole(0).fields(Double.NaN).u8(0));
    model("resolution-too-high", whole(0).fields(Math.nextUp(0x1p100)).u8(0));
    model("resolution-too-low", whole(0).fields(Math.nextDown(0x1p-100)).u8(0));
    model("five-steps", whole(0).then(ADD, 1).then(ADD, 1).then(ADD, 1).then(ADD, 1).then(ADD, 1));
    model("step-code-8", whole(0).then(8, 1));
    model("operand-of-zero", whole(0).then(DIVIDE, -0.0));
    model("infinite-operand", whole(0).then(MULTIPLY, Double.POSITIVE_INFINITY));
    model("operand-of-nan", whole(0).then(ADD, Double.NaN));
    Payload listed = payloadOf(F32, whole(0), zeros).blanks(0).build();
    reject(
        "model", "has-blanks-2", listed.withModel(whole(0).fields(1).u8(2).i64(0).toByteArray()));
    model("model-too-short", whole(0).fields(1));
    model("bad-inner-model", whole(0).fields(1).u8(0).u8(0));
  }

  private void fits() {
    reject("model-fit", "no-model", good.withModel(new byte[0]));
    reject("model-fit", "binary-grid", payloadOf(GRID, binary(24, 0), zeros).build());
    reject("model-fit", "grid-with-a-step", payloadOf(GRID, whole(0).then(ADD, 1), zeros).build());
    byte[] fractions = whole(0).then(CELL, 0).fields(1).u8(0).toByteArray();
    Tile half = inCells(good.tile(), f -> f == 0 ? MolecularTiles.slanted(f) : null);
    reject("model-fit", "cell-step-without-a-cell", good.withTile(half).withModel(fractions));
    Payload flat =
        payloadOf(F32, whole(0), inCells(points(1, 3, 2, i -> 0), MolecularTiles::slanted)).build();
    reject("model-fit", "cell-step-with-2-components", flat.withModel(fractions));
    reject("flags", "flags-4", good.withByte(0, 4));
  }

  private void blanksAndEdges() {
    blanks("too-many-stretches", 1L << 32);
    blanks("stretch-without-blanks", 1, 1, 0, 1);
    blanks("stretch-without-repeats", 1, 0, 1, 0);
    blanks("stretch-beyond-the-atoms", 2, 0, 1, 1, 1, 1, 1);
    blanks("stretch-that-overflows", 1, -1, 2, 1);
    blanks("repeats-that-overflow", 1, 1, 1, Long.MIN_VALUE + 1);
    reject(
        "edges",
        "negative-edge",
        payloadOf(F32, whole(0), zeros).ownEdges(5, 5, 5, 5, -1, 5).build());
    MolecularFloatPayload far = payloadOf(F32, whole(0), zeros).ownEdges(5, 5, 5, 5, 5, 1 << 30);
    reject("edges", "edge-of-2-to-the-30", far.build());
    MolecularFloatPayload flat =
        payloadOf(F32, whole(0), points(1, 3, 2, i -> 0)).ownEdges(5, 5, 5);
    reject("edges", "edges-with-2-components", flat.build());
  }

  private void streams() {
    byte[] none = {};
    reject("points", "points-of-mode-2", streams(NO_EXCEPTIONS, none, new byte[] {2}));
    reject("points", "points-missing", streams(NO_EXCEPTIONS, none, none));
    reject("points", "points-too-long", good.longerBy(1));
    PayloadWriter allBlank = fields().u8(0).u8(1).u8(0).u8(2).u8(1).section(NO_EXCEPTIONS).u8(0);
    reject("points", "points-of-no-atoms", withBlanks(allBlank.bytes(ZEROS)));
    reject(
        "exceptions", "exception-too-far", payloadOf(F32, whole(0), zeros).correct(12, 1).build());
    BitWriter huge = new BitWriter();
    huge.writeExpGolomb(1);
    huge.write(2, 5);
    huge.writeExpGolomb(1L << 62);
    huge.write(0b1000, 4);
    reject("exceptions", "gap-that-overflows", streams(huge.toByteArray(), none, ZEROS));
    reject("length", "empty", good.withData(none));
    reject("length", "exceptions-too-short", streams(new byte[] {2}, none, ZEROS));
    reject("length", "exceptions-too-long", streams(Arrays.copyOf(NO_EXCEPTIONS, 2), none, ZEROS));
    reject("length", "tails-too-long", streams(NO_EXCEPTIONS, new byte[1], ZEROS));
    byte[] oneBit = whole(1).fields(1).u8(0).toByteArray();
    reject(
        "length", "tails-too-short", streams(NO_EXCEPTIONS, new byte[1], ZEROS).withModel(oneBit));
  }

  private Payload streams(byte[] exceptions, byte[] tails, byte[] points) {
    return good.withData(
        fields().u8(0).section(exceptions).section(tails).bytes(points).toByteArray());
  }

  private void blanks(String name, long... varints) {
    PayloadWriter out = fields().u8(0);
    Arrays.stream(varints).forEach(out::varint);
    reject("blanks", name, withBlanks(out.section(NO_EXCEPTIONS).u8(0).bytes(ZEROS)));
  }

  private Payload withBlanks(PayloadWriter data) {
    return good.withData(data.toByteArray())
        .withModel(whole(0).fields(1).u8(1).i64(0).toByteArray());
  }

  private void model(String name, FloatMap map) {
    model(name, map.fields(1).u8(0));
  }

  private void model(String name, PayloadWriter fields) {
    reject("model", name, good.withModel(fields.toByteArray()));
  }

  private void reject(String rule, String name, Payload payload) {
    cases.rejected("molecular-float." + rule, name, payload);
  }
}
