package org.tarn.conformance.internal.cases;

import java.util.List;
import java.util.function.LongUnaryOperator;
import org.tarn.codec.Tile;
import org.tarn.conformance.internal.writer.ArchiveBuilder;
import org.tarn.conformance.internal.writer.FrameSet;
import org.tarn.conformance.internal.writer.Payload;
import org.tarn.conformance.internal.writer.Runs;
import org.tarn.data.Frame;

/** Frame tables, tiles and models whose checksums are right and whose fields are not. */
final class TableFaults extends Cases {
  private static final String FIELDS = "container.fields";
  private static final String RUNS = "container.runs";
  private static final String TILE = "container.tile";
  private static final String MODEL = "container.model";
  private static final long HUGE = 1L << 40;

  TableFaults() {
    super(300);
  }

  @Override
  void define() {
    encodings();
    ranges();
    runs();
    tiles();
    models();
  }

  private void encodings() {
    section("container.md#field-types");
    edited("varint-of-11-bytes", "table.first_frame", "80808080808080808080 00");
    edited("varint-over-64-bits", "table.first_frame", "808080808080808080 02");
    edited("string-with-a-zero-byte", "table.channel.unit", "6e 00");
    edited("string-with-an-overlong-character", "table.channel.unit", "c0 af");
    edited("string-with-a-surrogate", "table.channel.unit", "ed a0 80");
    edited("string-of-256-bytes", "table.channel.unit", "61".repeat(256));
    lying(FIELDS, "column-shift-of-64", "table.steps.shift", 64);
    edited("column-group-of-no-words", "table.steps.count", "00 00 01");
    lying(FIELDS, "column-group-too-long", "table.steps.count", 3);
    corrupt(
        FIELDS, "table-with-a-byte-too-many", frames(archive().edit("table", Sample.longerBy(1))));
    corrupt(
        FIELDS, "table-with-a-byte-too-few", frames(archive().edit("table", Sample.longerBy(-1))));
  }

  private void ranges() {
    section("container.md#frame-table");
    lying("container.first-frame", "first-set-not-at-0", "table.first_frame", 1);
    corrupt(
        "container.first-frame",
        "set-that-repeats-an-ordinal",
        Sample.sets(1).lie("table.first_frame", 1).set(Sample.run(2, 2)));
    corrupt(FIELDS, "set-of-no-frames", archive().damaged().set(FrameSet.of()));
    corrupt(
        FIELDS,
        "set-of-65537-frames",
        archive().damaged().set(Sample.frames(65_537, f -> new Frame(0))));
    edited("times-without-a-unit", "table.time_unit", "");
    edited("cell-unit-without-cells", "table.cell_unit", "6e6d");
    lying(FIELDS, "unknown-frame-flag", "table.frame_flags", 3 + 64);
    lying(FIELDS, "periodic-without-a-cell", "table.frame_flags", 3 + 8);
    corrupt(
        FIELDS,
        "atom-count-of-2-to-the-63",
        archive().lie("table.atom_counts", Long.MIN_VALUE).set(FrameSet.of(new Frame(1))).close());
    lying(FIELDS, "huge-model-count", "table.model_count", HUGE);
    lying(FIELDS, "huge-channel-count", "table.channel_count", HUGE);
    edited("channel-without-a-name", "table.channel.name", "");
    edited("channel-without-a-unit", "table.channel.unit", "");
    corrupt(
        FIELDS,
        "two-channels-of-one-name",
        archive()
            .edit("table.channel.name", name -> Sample.text("id"))
            .set(FrameSet.of(Sample.frame(0, 1, Sample.TAGS, Sample.IDS)))
            .close());
    lying(FIELDS, "unknown-element-type", "table.channel.type", 5);
    lying(FIELDS, "unknown-channel-flag", "table.channel.flags", 7);
    lying(FIELDS, "no-components", "table.channel.components", 0);
    lying(FIELDS, "components-that-wrap-to-3", "table.channel.components", (1L << 32) + 3);
    lying(FIELDS, "huge-run-count", "table.channel.run_count", HUGE);
    lying(FIELDS, "huge-run", "table.run.frame_count", HUGE);
    lying(FIELDS, "unknown-run-flag", "table.run.flags", 4);
    lying(FIELDS, "constant-channel-not-repeated", "table.channel.flags", 1);
    lying(FIELDS, "huge-tile-count", "table.run.tile_count", HUGE);
    lying(FIELDS, "codec-id-that-wraps-to-0", "table.entry.codec", 1 << 16);
    onGrid("grid-in-an-integer-channel", "table.channel.type", 2);
    onGrid("resolution-of-nan", "table.run.resolution", Double.doubleToLongBits(Double.NaN));
    onGrid("resolution-too-small", "table.run.resolution", Double.doubleToLongBits(0x1p-101));
    onGrid("resolution-too-large", "table.run.resolution", Double.doubleToLongBits(0x1p101));
    onGrid("resolution-that-is-no-f32", "table.run.resolution", Double.doubleToLongBits(0.1));
    int atoms = Tile.MAX_VALUES + 1;
    corrupt(
        FIELDS,
        "tile-of-too-many-values",
        archive()
            .lie("table.atom_counts", atoms)
            .lie("table.entry.atom_count", atoms)
            .lie("tile.atom_count", atoms)
            .lie("tile.header.decoded_length", 4L * atoms)
            .set(FrameSet.of(Sample.frame(0, 1, Sample.IDS)))
            .close());
  }

  private void runs() {
    corrupt(
        RUNS,
        "run-that-lists-a-frame-twice",
        frames(archive().lie("table.run.frames", 1).lie("tile.first_frame", 1)));
    corrupt(
        RUNS,
        "runs-that-overlap",
        archive()
            .lie("table.run.frames", 1)
            .lie("tile.first_frame", 1)
            .set(FrameSet.of(Sample.run(0, 2)).runsOf(1))
            .close());
    corrupt(
        RUNS,
        "run-beyond-the-set",
        archive()
            .lie("table.run.frames", 1)
            .lie("tile.first_frame", 1)
            .set(Sample.run(0, 1))
            .close());
    lying(RUNS, "run-over-two-atom-counts", "table.atom_counts", 3);
    corrupt(
        RUNS,
        "tiles-that-cover-too-few-atoms",
        archive().lie("table.atom_counts", 3).set(Sample.run(0, 1)).close());
    corrupt(
        RUNS,
        "tiles-that-cover-too-many-atoms",
        archive().lie("table.atom_counts", 1).set(Sample.run(0, 1)).close());
    lying(RUNS, "per-frame-channel-with-two-atoms", "table.channel.flags", 2);
  }

  private void tiles() {
    section("container.md#tile");
    lying(TILE, "padding-in-place-of-a-tile", "tile.header.kind", 10);
    lying(TILE, "tile-with-another-codec", "tile.header.codec", 1);
    lying(TILE, "tile-with-another-decoded-length", "tile.header.decoded_length", 44);
    corrupt(
        TILE,
        "tile-with-another-stored-length",
        frames(archive().lie("table.entry.stored_length", length -> length - 1)));
    for (String field :
        List.of("channel", "first_frame", "frame_count", "first_atom", "atom_count")) {
      lying(TILE, "tile-with-another-" + field.replace('_', '-'), "tile." + field, 1);
    }
    byte[] storedMode = new byte[9];
    corrupt(
        TILE,
        "codec-that-refuses-the-type",
        archive()
            .damaged()
            .set(Sample.setOf(Payload.of("float-predict", Tiles.i32(1, 2, 1, i -> 0), storedMode)))
            .close());
    text("text-with-too-few-strings", "61 62 63 00");
    text("text-with-too-many-strings", "61 00 00 00");
    text("text-with-bytes-after-its-strings", "61 00 00 62");
    text("text-that-is-not-utf-8", "61 00 ff 00");
    text("text-beyond-unicode", "f4908080 00 00");
  }

  private void models() {
    section("container.md#model");
    lying(FIELDS, "model-number-beyond-the-list", "table.entry.model", 1);
    withModel(MODEL, "model-with-another-id", "table.model.id", id -> id + 1);
    withModel(
        MODEL, "model-with-another-length", "table.model.stored_length", length -> length - 1);
    withModel(MODEL, "model-with-another-codec", "model.header.codec", codec -> codec - 1);
    withModel(MODEL, "model-that-is-another-kind-of-block", "table.model.offset", offset -> 8);
    withModel(FIELDS, "model-after-its-table", "table.model.offset", offset -> HUGE);
    corrupt(
        MODEL,
        "model-for-a-codec-without-models",
        archive()
            .damaged()
            .set(Sample.setOf(Payload.raw(Tiles.shape(1, 1, 3)).withModel(new byte[1])))
            .close());
    FrameSet first = Sample.setOf(Sample.withModel(0));
    FrameSet second = Sample.setOf(Sample.withModel(1));
    corrupt(
            "container.model-reach",
            "model-out-of-reach",
            archive().modelsStayInReach().set(first).set(second).set(first).close())
        .onlyForVerifiers();
    corrupt(
            "container.model-reach",
            "two-models-of-one-id",
            archive()
                .lie("model.id", 1)
                .lie("table.model.id", 1)
                .set(first)
                .lie("model.id", 1)
                .lie("table.model.id", 1)
                .set(second)
                .close())
        .onlyForVerifiers();
  }

  private static ArchiveBuilder frames(ArchiveBuilder archive) {
    return archive.set(Sample.run(0, 2)).close();
  }

  private void lying(String rule, String name, String field, long value) {
    corrupt(rule, name, frames(archive().lie(field, value)));
  }

  private void edited(String name, String field, String hex) {
    corrupt(FIELDS, name, frames(archive().edit(field, honest -> Sample.hex(hex))));
  }

  private void onGrid(String name, String field, long value) {
    corrupt(
        FIELDS,
        name,
        archive()
            .lie(field, value)
            .set(FrameSet.of(Sample.onGrid(Sample.POSITIONS, 1000, 1, 2, 3)))
            .close());
  }

  private void text(String name, String hex) {
    FrameSet set =
        FrameSet.of(Sample.frame(0, 2, Sample.NAMES))
            .encodedBy(tile -> Payload.raw(Runs.bytes(Sample.hex(hex))));
    corrupt("container.text", name, archive().damaged().set(set).close());
  }

  private void withModel(String rule, String name, String field, LongUnaryOperator lie) {
    corrupt(rule, name, archive().lie(field, lie).set(Sample.setOf(Sample.withModel(0))).close());
  }
}
