package org.tarn.conformance.internal.cases;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tarn.conformance.internal.writer.ArchiveBuilder;
import org.tarn.conformance.internal.writer.FrameSet;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;

/** Valid archives that the reference writer does not make. */
final class OddCases extends Cases {
  private static final byte[] NOTE = Sample.text("org.example: a note");

  OddCases() {
    super(100);
  }

  @Override
  void define() {
    blocks();
    layouts();
    indexes();
    extremes();
    documents();
  }

  private void blocks() {
    section("container.md#block");
    valid("skippable-block", Sample.sets(1).block(200, 1, NOTE).set(Sample.run(2, 2)).close())
        .rule("container.skippable");
    valid(
            "skippable-blocks-without-index",
            Sample.sets(1)
                .block(11, 1, new byte[0])
                .block(0, 1, NOTE)
                .set(Sample.run(2, 2))
                .block(255, 1, NOTE))
        .rule("container.skippable");
    valid(
            "skippable-block-with-fields-of-its-own",
            Sample.sets(1)
                .lie("block.header.codec", 999)
                .lie("block.header.decoded_length", -1)
                .block(130, 0xFF, NOTE)
                .set(Sample.run(2, 2)))
        .rule("container.skippable");
    valid(
        "padding",
        Sample.sets(1)
            .block(10, 0, new byte[0])
            .block(10, 0, Sample.hex("f374629c 0500"))
            .set(Sample.run(2, 2)));
    section("container.md#reading");
    valid(
        "contents-of-an-attached-archive-at-the-end",
        Sample.sets(1).attach("inner.tarn", Sample.sets(2).close().toBytes()));
    valid("closed-twice", Sample.sets(1).close().close()).rule("container.appended");
    valid("block-after-the-closing", Sample.sets(1).close().block(200, 1, new byte[48]));
    section("container.md#field-types");
    valid(
        "long-varints",
        archive().longVarints().set(Sample.run(0, 2)).page(1).attach("note", NOTE).close());
    // Two groups where one would do, and a delta whose high bits the shift drops.
    valid(
        "column-not-in-its-shortest-form",
        archive()
            .edit("table.steps.count", two -> Sample.hex("01 82808080808080808001 01"))
            .set(Sample.frames(2, f -> new Frame(1).setStep(4 + 4 * f)))
            .close());
  }

  private void layouts() {
    section("container.md#frame-table");
    List<Frame> frames = Sample.frames(4, f -> Sample.frame(f, 7, Sample.POSITIONS));
    valid("tiles-of-one-atom", closed(FrameSet.of(frames).tiles(1))).ask("3,1", "1-2,6", "");
    valid("runs-with-different-tiles", closed(FrameSet.of(frames).runsOf(3).tiles(1, 4, 2)))
        .seek("3,2,0");
    valid(
            "mixed-codecs-in-a-channel",
            closed(
                FrameSet.of(frames)
                    .runsOf(2)
                    .tiles(3)
                    .codecs("lz4", "raw", "float-predict", "zstd")))
        .ask("2,1", "2-3", "");
    List<Frame> points =
        Sample.frames(
            3,
            f ->
                Sample.onGrid(
                    Sample.POSITIONS, 1000, IntStream.range(0, 18).map(i -> 37 * i + f).toArray()));
    valid(
        "mixed-codecs-on-a-grid",
        closed(FrameSet.of(points).tiles(2).codecs("grid-pack", "zstd", "raw")));
    valid(
        "compressed-text",
        closed(
            FrameSet.of(Sample.frames(2, f -> Sample.frame(f, 4, Sample.NAMES)))
                .tiles(2)
                .codecs("zstd", "lz4")));
    valid(
        "channels-in-another-order",
        archive()
            .set(FrameSet.of(Sample.frame(0, 2, Sample.IDS, Sample.POSITIONS)))
            .set(FrameSet.of(Sample.frame(1, 2, Sample.POSITIONS, Sample.IDS)))
            .close());
    Channel title = Channel.perFrame("title", ElementType.TEXT, 2, "1").constant();
    valid(
            "constant-channel-with-gaps",
            closed(
                Sample.frame(0, 1, title, Sample.MASSES),
                new Frame(1),
                Sample.frame(2, 1, Sample.MASSES),
                Sample.frame(3, 3, title)))
        .rule("container.absent");
    section("container.md#model");
    valid(
        "models-unused-and-stored-twice",
        archive()
            .model(Sample.withModel(2))
            .model(Sample.withModel(0))
            .model(Sample.withModel(0))
            .set(Sample.setOf(Sample.withModel(0))));
    valid(
            "model-dropped-and-stored-again",
            archive()
                .set(Sample.setOf(Sample.withModel(0)))
                .set(Sample.setOf(Sample.withModel(1)))
                .set(Sample.setOf(Sample.withModel(0)))
                .close())
        .seek("4,2,0");
  }

  private void indexes() {
    section("container.md#index");
    valid(
            "uneven-index",
            Sample.sets(2)
                .page(1)
                .page(1)
                .set(Sample.run(4, 1))
                .set(Sample.run(5, 3))
                .page(2)
                .page(2)
                .set(Sample.run(8, 1))
                .close())
        .seek("8,4,5,2,7,0");
    ArchiveBuilder deep = Sample.sets(1);
    IntStream.range(0, 63).forEach(level -> deep.page(1));
    valid("index-of-63-levels", deep.close()).seek("1");
    valid("index-that-skips-levels", Sample.sets(2).page(2).lie("contents.entry.level", 9).close())
        .seek("2");
    valid(
        "page-that-nothing-reaches",
        Sample.sets(2).lie("page.first_frame", 77).strayPage(1).close());
    valid(
        "index-with-the-other-zero",
        Sample.sets(1).lie("contents.entry.min_time", Long.MIN_VALUE).close());
  }

  private void extremes() {
    section("container.md#frame-table");
    long[] steps = {Long.MAX_VALUE, Long.MIN_VALUE, 5, 5, -1, (1L << 53) + 1};
    valid(
        "extreme-steps", closed(Sample.frames(steps.length, f -> new Frame(0).setStep(steps[f]))));
    double[] odd = Tiles.oddDoubles();
    valid(
        "extreme-times",
        archive()
            .set(Sample.frames(odd.length, f -> new Frame(0).setTime(odd[f], "reduced")))
            .set(FrameSet.of(new Frame(0).setTime(odd[4], "reduced")))
            .close());
    valid(
        "extreme-cell",
        closed(
            new Frame(0)
                .setCell(
                    UnitCell.of(Arrays.copyOf(odd, 9), "unknown")
                        .withOrigin(odd[9], odd[10], odd[11]))));
    valid("many-atoms-without-values", closed(Sample.frame(0, 2_000_000_000, Sample.ENERGY)));
    Channel named =
        Channel.perFrame(
            "\"\\\n\u00e5\u20ac\ud83d\udca7" + "x".repeat(243),
            ElementType.I32,
            1,
            "\u00c5".repeat(127));
    valid("longest-name", closed(Sample.frame(0, 1, named)));
    valid(
        "many-components",
        closed(
            FrameSet.of(
                    new Frame(1)
                        .put(
                            Channel.perFrame("wide", ElementType.I32, 65_535, "1"),
                            new int[65_535]))
                .codecs("zstd")));
    section("container.md#tile");
    valid(
        "extreme-floats",
        closed(new Frame(4).put(Sample.POSITIONS, Tiles.oddFloats()).put(Sample.VELOCITIES, odd)));
    valid(
        "extreme-integers",
        closed(
            new Frame(2)
                .put(Sample.IDS, new int[] {Integer.MIN_VALUE, Integer.MAX_VALUE})
                .put(
                    Sample.TAGS, new long[] {Long.MIN_VALUE, Long.MAX_VALUE, -1, (1L << 53) + 1})));
    int[] points = {Integer.MIN_VALUE, Integer.MAX_VALUE, 1, -16_777_219, 0, 33_554_435};
    valid(
            "extreme-grids",
            closed(
                Sample.onGrid(Sample.POSITIONS, 0x1p-100, points),
                Sample.onGrid(Sample.POSITIONS, 0x1p100, points),
                Sample.onGrid(Sample.POSITIONS, 0.3f, points),
                Sample.onGrid(Sample.VELOCITIES, 0x1p-100, points),
                Sample.onGrid(Sample.VELOCITIES, 0x1p100, points),
                Sample.onGrid(Sample.VELOCITIES, 0.3, points)))
        .rule("container.grid");
    String[] strings = {
      "", "\"quoted\"\\\t\n\1\177", "\u03b1\u20ac\ud83d\udca7\uffff", "long ".repeat(60), ""
    };
    valid("extreme-text", closed(new Frame(5).put(Sample.NAMES, strings)));
  }

  private void documents() {
    section("metadata.md#metadata");
    valid(
            "unknown-keys",
            archive()
                .metadata(
                    "{\"future\":[1.5e3,null,{\"producer\":1}],\"sources\":[{\"name\":\"a\",\"format\":\"b\",\"size\":5}]}")
                .topology("{\"future\":true}")
                .close())
        .needs("metadata");
    valid(
        "white-space-in-json",
        archive().metadataText(" {\r\n\t} \n").topology("\n{ \"groups\" : [ ] }\n").close());
    valid(
        "json-nested-64-deep",
        archive().metadata("{\"deep\":" + "[".repeat(63) + "]".repeat(63) + "}").close());
    section("container.md#piece");
    valid(
            "topology-stored-twice",
            archive().topology(Sample.TOPOLOGY).topology(Sample.TOPOLOGY, 100, "raw").close())
        .needs("topology");
  }
}
