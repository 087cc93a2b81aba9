package org.tarn.conformance.internal.cases;

import static org.tarn.conformance.internal.cases.MolecularModels.CHAIN;
import static org.tarn.conformance.internal.cases.MolecularModels.MEDIUM;
import static org.tarn.conformance.internal.cases.MolecularModels.NARROW;
import static org.tarn.conformance.internal.cases.MolecularModels.NONE;
import static org.tarn.conformance.internal.cases.MolecularModels.PREVIOUS;
import static org.tarn.conformance.internal.cases.MolecularModels.SITE;
import static org.tarn.conformance.internal.cases.MolecularModels.WIDE;
import static org.tarn.conformance.internal.cases.MolecularModels.ZERO;
import static org.tarn.conformance.internal.cases.MolecularTiles.inCells;
import static org.tarn.conformance.internal.cases.MolecularTiles.molecules;
import static org.tarn.conformance.internal.cases.MolecularTiles.points;
import static org.tarn.conformance.internal.cases.MolecularTiles.walks;
import static org.tarn.conformance.internal.cases.MolecularTiles.wrapped;

import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.tarn.codec.Codec;
import org.tarn.codec.Codecs;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Model;
import org.tarn.codec.Tile;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;
import org.tarn.conformance.internal.writer.Payload;
import org.tarn.data.UnitCell;

/** The molecular codec. Most models are written out here, so that no fit decides what is tested. */
final class MolecularCases extends CodecCases {
  private static final int FAR = 1 << 29;
  private static final int[] WATER = {-1, 0, 0};
  private static final int[] BRANCHED = {-1, 0, 1, 1, 3};

  MolecularCases() {
    super("molecular");
  }

  @Override
  void define() {
    freeAtoms();
    bondedAtoms();
    cells();
    tables();
    modelFaults();
    payloadFaults();
  }

  private void freeAtoms() {
    valid("packed", packed(7)).seek("0");
    valid("packed-constant", payload(points(2, 2, 1, i -> -5), packing(-5, 0, 0)));
    valid("packed-32-bits", payload(points(2, 1, 1, i -> i - 1), packing(0, 32, -1, 0)));
    valid("packed-with-model", packed(7).withModel(free().bytes()));
    valid("previous-frame", simple());
    add("zero", walks(6, 3, 1, 9), model().plain(ZERO, WIDE + 24).plain(PREVIOUS, NARROW + 8));
    Tile row = points(3, 24, 2, i -> FAR + 40 * (i / 2 % 24) + i * i % 31);
    add("chain", points(3, 24, 2, i -> row.ints()[i] * (1 - i / 48)), free(CHAIN, MEDIUM));
    Tile solid = walks(5, 4, 3, 2);
    int[] sites = Arrays.copyOf(solid.ints(), 12);
    add("sites", solid, new MolecularModels(0, sites).plain(SITE, NARROW).plain(SITE, NARROW));
    add("tables-by-component", walks(6, 3, 5, 30), free(PREVIOUS, MEDIUM, NARROW + 12));
    add("escapes", walks(8, 3, 3, 300), free(PREVIOUS, NARROW));
    Tile smooth = Tiles.onGrid(Tiles.swinging(36, 3, 3), 1000);
    int[] longest = Arrays.copyOf(new int[] {24000, -1500, -7000, 300}, 32);
    longest[31] = 90;
    MolecularModels filters = model().plain(ZERO, MEDIUM + 12).program(1, 1);
    int[][] taps = {{16000}, {24000, -1500, -7000}, longest};
    add("filters", smooth, filters.filtered(PREVIOUS, new int[] {NARROW}, taps).free(0));
    MolecularModels groups = model().plain(CHAIN, WIDE).program(3, 3).group(PREVIOUS, MEDIUM);
    groups.group(ZERO, NARROW).filtered(PREVIOUS, new int[] {MEDIUM}, new int[] {-900});
    add("groups", walks(6, 6, 3, 60), groups.atom(2).free(2).atom(0).free(0).free(2));
    int[] huge = {Integer.MAX_VALUE, Integer.MIN_VALUE};
    MolecularModels saturating = model().plain(ZERO, WIDE).program(12, 2).group(PREVIOUS, NARROW);
    saturating.filtered(PREVIOUS, new int[] {WIDE}, huge).free(1);
    IntStream.range(1, 12).forEach(atom -> saturating.free(0));
    add("overflow", points(8, 12, 1, i -> i % 12 == 0 ? i * i * 0x1357_9BDF : i % 12), saturating);
  }

  private void bondedAtoms() {
    MolecularModels offsets = withRoot(model(), 5, CHAIN).offset(0, NONE, NONE, 0, 0, 0, 0);
    offsets.offset(1, 1, NONE, 0.4, 0, 0, 0).offset(1, 2, 1, -0.3, 0.2, 0.5, 0);
    offsets.offset(3, 3, 1, 0.1, -0.2, -0.4, 0.25);
    add("offset", molecules(4, 3, FAR, BRANCHED), repeated(offsets, 5));
    MolecularModels spheres = withRoot(model(), 5, CHAIN).sphere(0, NONE, NONE, 31, 0, 0, 0, 0.6);
    spheres.sphere(1, 1, NONE, 20, 0.4, 0, 0, 0.3).sphere(1, 2, 1, 0, -0.3, 0.2, 0.5, 0);
    spheres.sphere(3, 3, 1, NONE, 0.6, -0.2, -0.4, 0);
    add("sphere", molecules(6, 4, FAR, BRANCHED), repeated(spheres, 5));
    add("circle", molecules(6, 4, FAR, BRANCHED), circles(2));
    add("circle-finest", molecules(3, 2, FAR, BRANCHED), circles(15));
    add("circle-many-frames", molecules(35, 2, FAR, BRANCHED), circles(0)).seek("0,2,33");
    add("many-copies", molecules(3, 259, FAR, WATER), water());
    add("one-frame", molecules(1, 30, FAR, WATER), water());
    MolecularModels later = withRoot(model().plain(CHAIN, WIDE + 24), 3, PREVIOUS);
    add("bonds-after-key-frame", molecules(8, 2, FAR, WATER), waterBonds(later));
    MolecularModels first = waterBonds(withRoot(model(), 3, CHAIN)).plain(PREVIOUS, MEDIUM + 4);
    add("bonds-in-key-frame", molecules(4, 4, FAR, WATER), first);
    MolecularModels backwards = model().plain(CHAIN, WIDE).program(3, 1).group(PREVIOUS, MEDIUM);
    backwards.atom(2).free(0).atom(0).sphere(2, NONE, NONE, 31, 0, 0, 0, 0.5);
    add("atom-order", molecules(8, 2, FAR, WATER), backwards.circle(0, 0, NONE, 63, true, MEDIUM));
    add("coincident", points(6, 10, 3, i -> i / 15 % 2 * FAR), circles(2));
    add("collinear", points(6, 10, 3, i -> i / 15 % 2 * FAR + i / 3 % 5 * 55), circles(2));
    encoded("fitted-water", "", molecules(8, 40, 3000, WATER));
    encoded("fitted-chain", "", molecules(32, 1, 3000, IntStream.range(-1, 19).toArray()));
  }

  private void cells() {
    add(
        "whole-molecules",
        inCells(molecules(12, 6, 3000, WATER), MolecularTiles::slanted),
        water());
    add(
        "broken-molecules",
        wrapped(inCells(molecules(12, 8, 700, WATER), MolecularTiles::slanted), 0),
        tight());
    add(
        "centred-box",
        wrapped(inCells(molecules(12, 8, 700, WATER), MolecularTiles::slanted), -350),
        tight());
    UnitCell[] odd = {
      MolecularTiles.slanted(0).withPeriodic(true, false, true),
      UnitCell.orthorhombic(Double.NaN, 0.002, -1, "nm"),
      UnitCell.of(new double[] {0.0019, 0, 0, 2e6, 0.5, 0, 0.1, 0.1, 0.6}, "nm"),
      UnitCell.of(new double[] {0.6, 0.1, -0.1, 0.1, 0.6, 0.2, -0.1, 0.2, 0.6}, "nm"),
      UnitCell.orthorhombic(1e6, Double.POSITIVE_INFINITY, 0.15, "nm").withOrigin(1, 2, 3)
    };
    add(
        "odd-cells",
        inCells(molecules(12, 3, FAR, WATER), f -> f % 6 < 5 ? odd[f % 6] : null),
        water());
    add("cell-without-vectors", inCells(walks(6, 3, 2, 900), MolecularTiles::slanted), free());
  }

  /** Uses every distribution, so that a decoder that builds one wrongly loses its place. */
  private void tables() {
    for (int shape = 0; shape < 4; shape++) {
      MolecularModels bonded = withRoot(model(), 25, CHAIN);
      for (int atom = 1; atom <= 8; atom++) {
        bonded.sphere(0, NONE, NONE, 8 * shape + atom - 1, 0, 0, 0, 0);
      }
      for (int i = 0; i < 16; i++) {
        bonded.circle(0, 1, 2, 16 * shape + i, false, 128 * shape + 2 * i);
      }
      int[] star = new int[25];
      star[0] = -1;
      add("bonded-tables-" + shape, molecules(4, 2, FAR, star), repeated(bonded, 25));
      MolecularModels phased = model().plain(ZERO, WIDE + 24).program(16, 16);
      for (int scale = 0; scale < 16; scale++) {
        phased.filtered(PREVIOUS, new int[] {128 * shape + scale}, new int[] {3500});
      }
      IntStream.range(0, 16).forEach(phased::free);
      add("phased-tables-" + shape, walks(16, 16, 3, 2), phased);
    }
  }

  private void modelFaults() {
    badModel(
        "model-range", "key-looks-back", model().plain(PREVIOUS, WIDE).plain(PREVIOUS, MEDIUM));
    badModel("model-range", "too-many-groups", model().program(1, 65));
    MolecularModels order = model().plain(CHAIN, WIDE).program(1, 1);
    badModel("model-range", "order-33", order.filtered(PREVIOUS, new int[1], new int[33]).free(0));
    badModel("model-range", "parent-outside", steady().offset(3, NONE, NONE, 0, 0, 0, 0).free(0));
    badModel("model-range", "parent-negative", steady().offset(-2, NONE, NONE, 0, 0, 0, 0).free(0));
    badModel("model-order", "atom-twice", steady().free(0).atom(0).free(0));
    badModel("model-order", "atom-outside", steady().free(0).atom(3).free(0));
    badModel("model-order", "atom-negative", steady().free(0).atom(-1).free(0));
    badModel("model-order", "no-such-group", steady().free(0).free(1));
    badModel("model-order", "parent-later", steady().offset(2, NONE, NONE, 0, 0, 0, 0).free(0));
    badModel("model-order", "bond-of-free-atom", steady().offset(0, 0, NONE, 1, 0, 0, 0).free(0));
    MolecularModels pairs = withRoot(model().plain(CHAIN, WIDE), 2, PREVIOUS).free(0);
    badModel("model-fit", "steady-period", pairs);
    badModel(
        "model-fit", "key-period", withRoot(model(), 2, CHAIN).free(0).plain(PREVIOUS, MEDIUM));
    badModel(
        "model-fit",
        "few-sites",
        new MolecularModels(0, 1, 2).plain(CHAIN, WIDE).plain(SITE, MEDIUM));
    rejected("molecular.model-fit", "no-model", simple().withModel(new byte[0]));
    Payload flat = modelled(walks(6, 3, 2, 60), free());
    rejected("molecular.model-fit", "bonds-in-a-plane", flat.withModel(water().bytes()));
    byte[] whole = free().bytes();
    rejected("molecular.length", "long-model", simple().withModel(Sample.longerBy(1).apply(whole)));
    rejected(
        "molecular.length", "short-model", simple().withModel(Sample.longerBy(-1).apply(whole)));
  }

  private void payloadFaults() {
    rejected("molecular.mode", "mode-2", simple().withByte(0, 2));
    rejected("molecular.width", "width-33", payload(points(2, 1, 1, i -> 0), packing(0, 33, 0, 0)));
    rejected("molecular.length", "long-packing", packed(7).longerBy(1));
    rejected("molecular.length", "short-packing", packed(7).longerBy(-1));
    rejected("molecular.length", "long-images", edit(simple(), 0, Sample.longerBy(1)));
    rejected("molecular.length", "long-low-bits", edit(simple(), 1, Sample.longerBy(1)));
    rejected("molecular.length", "short-low-bits", edit(simple(), 1, Sample.longerBy(-1)));
    rejected("molecular.length", "long-escapes", edit(simple(), 2, Sample.longerBy(1)));
    // No folding, the corner at zero, and one image, 32 or 0 atoms into the tile.
    rejected(
        "molecular.images", "image-past-end", edit(simple(), 0, old -> Sample.hex("b8 46 e0")));
    Payload flat = modelled(walks(6, 3, 2, 60), free());
    rejected("molecular.images", "image-in-a-plane", edit(flat, 0, old -> Sample.hex("b8 e0 01")));
    rejected("molecular.symbols", "no-states", edit(simple(), 3, old -> new byte[0]));
    rejected("molecular.symbols", "no-start-bit", edit(simple(), 3, old -> new byte[old.length]));
    rejected("molecular.symbols", "short-states", simple().longerBy(-2));
    rejected("molecular.symbols", "long-states", simple().longerBy(1));
    rejected("molecular.symbols", "last-state", edit(simple(), 3, Sample.flip(-1)));
    Payload bonded = modelled(molecules(6, 2, FAR, WATER), pastWeighted(0.5));
    rejected("molecular.bond", "long-bond", bonded.withModel(pastWeighted(1e6).bytes()));
  }

  private static MolecularModels model() {
    return new MolecularModels(2);
  }

  private static MolecularModels free() {
    return free(PREVIOUS, MEDIUM);
  }

  private static MolecularModels free(int base, int... tables) {
    return model().plain(CHAIN, WIDE + 24).plain(base, tables);
  }

  /** Starts a program whose first atom is free. */
  private static MolecularModels withRoot(MolecularModels model, int period, int base) {
    return model.program(period, 1).group(base, base == CHAIN ? WIDE + 24 : MEDIUM).free(0);
  }

  private static MolecularModels steady() {
    return withRoot(model().plain(CHAIN, WIDE + 24), 3, PREVIOUS);
  }

  private static MolecularModels pastWeighted(double weight) {
    return steady().offset(0, NONE, NONE, 0, 0, 0, weight).free(0);
  }

  /** Adds a steady program with the bonded rules of the key program. */
  private static MolecularModels repeated(MolecularModels key, int period) {
    withRoot(key, period, PREVIOUS);
    IntStream.range(1, period).forEach(atom -> key.repeat());
    return key;
  }

  private static MolecularModels waterBonds(MolecularModels model) {
    return model.sphere(0, NONE, NONE, 31, 0, 0, 0, 0.1).circle(0, 1, NONE, 63, false, MEDIUM - 8);
  }

  private static MolecularModels water() {
    return repeated(waterBonds(withRoot(model(), 3, CHAIN)), 3);
  }

  private static MolecularModels tight() {
    return repeated(waterBonds(model().program(3, 1).group(CHAIN, MEDIUM + 8).free(0)), 3);
  }

  private static MolecularModels circles(int precision) {
    MolecularModels key = withRoot(new MolecularModels(precision), 5, CHAIN);
    key.sphere(0, NONE, NONE, 31, 0, 0, 0, 0).circle(1, 1, NONE, 60, false, MEDIUM);
    key.circle(1, 1, 2, 21, true, MEDIUM - 4).circle(3, 3, 2, NONE, false, MEDIUM);
    return repeated(key, 5);
  }

  private Payload packed(int width) {
    return payload(points(2, 2, 1, i -> 30 * i - 9), packing(-9, width, 0, 30, 60, 90));
  }

  private static byte[] packing(int low, int width, int... fields) {
    BitWriter out = new BitWriter();
    out.write(0, 8);
    out.write(low, 32);
    out.write(width, 6);
    Arrays.stream(fields).forEach(field -> out.write(field, width));
    return out.toByteArray();
  }

  private Payload simple() {
    return modelled(walks(6, 3, 3, 60), free());
  }

  private Draft add(String name, Tile tile, MolecularModels model) {
    try {
      return valid(name, modelled(tile, model));
    } catch (IllegalStateException e) {
      throw new IllegalStateException("molecular-" + name + ": " + e.getMessage(), e);
    }
  }

  private void badModel(String rule, String name, MolecularModels model) {
    rejected("molecular." + rule, name, simple().withModel(model.bytes()));
  }

  /** Has the encoder code a tile by a given model. */
  private Payload modelled(Tile tile, MolecularModels fields) {
    Codec codec = Codecs.installed().named("molecular");
    try {
      Model model = codec.readModel(ByteBuffer.wrap(fields.bytes()));
      byte[] data =
          codec.newEncoder(EncoderSettings.of(codec, Sample.POSITIONS, "")).encode(tile, model);
      if (Objects.requireNonNull(data)[0] != 1) {
        throw new IllegalStateException("bit packing beats the model, which goes untested");
      }
      return payload(tile, data).withModel(fields.bytes());
    } catch (DamagedPayloadException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Changes the images (0), low bits (1), escapes (2) or states (3) of a modelled payload. */
  private static Payload edit(Payload payload, int part, UnaryOperator<byte[]> change) {
    PayloadReader in = new PayloadReader(ByteBuffer.wrap(payload.data()));
    try {
      PayloadWriter out = fields().u8(in.u8());
      for (int i = 0; i < 4; i++) {
        ByteBuffer old = i < 3 ? in.section() : in.rest();
        byte[] bytes = new byte[old.remaining()];
        old.get(bytes);
        bytes = i == part ? change.apply(bytes) : bytes;
        out = i < 3 ? out.section(bytes) : out.bytes(bytes);
      }
      return payload.withData(out.toByteArray());
    } catch (DamagedPayloadException e) {
      throw new UncheckedIOException(e);
    }
  }
}
