package org.tarn.conformance.internal.cases;

import org.tarn.conformance.internal.writer.FrameSet;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.UnitCell;

/** Archives that each add one feature to those before them. */
final class FeatureCases extends Cases {
  FeatureCases() {
    super(1);
  }

  @Override
  void define() {
    frames();
    channels();
    runsAndTiles();
    documents();
  }

  private void frames() {
    section("container.md#file");
    valid("signature-only", archive()).rule("container.unfinished");
    valid("metadata-only", archive().metadata("{}")).rule("container.unfinished");
    valid("closed-without-frames", archive().close());
    section("container.md#frame-table");
    valid("frame-without-atoms", closed(new Frame(0)));
    valid("atoms-without-channels", closed(new Frame(5)));
    valid("step", closed(new Frame(1).setStep(500)));
    valid("time", closed(new Frame(1).setTime(0.1, "ps")));
    valid("cell", closed(new Frame(1).setCell(UnitCell.orthorhombic(2, 3, 4.1, "nm"))));
    UnitCell slanted =
        UnitCell.of(new double[] {2, 0.1, 0.2, 0.5, 3, 0.3, -0.7, 0.9, 4}, "angstrom")
            .withOrigin(-1, 0.3, 7);
    valid("triclinic-cell-with-origin", closed(new Frame(1).setCell(slanted)));
    valid(
        "periodic-flags",
        closed(
            Sample.frames(
                4, f -> new Frame(1).setCell(Sample.CUBE.withPeriodic(f == 0, f == 1, f == 2)))));
    valid("several-frames", closed(Sample.frames(4, f -> Sample.timed(f, new Frame(1)))));
    valid(
        "frames-that-lack-a-step-time-or-cell",
        closed(
            Sample.timed(1, new Frame(1)).setCell(Sample.CUBE),
            new Frame(1),
            new Frame(1).setTime(2, "ps"),
            new Frame(1).setStep(7).setCell(UnitCell.orthorhombic(1, 2, 3, "nm")),
            new Frame(1).setStep(9)));
  }

  private void channels() {
    section("container.md#tile");
    valid("f32-positions", closed(Sample.frame(0, 2, Sample.POSITIONS)));
    valid("f64-channel", closed(Sample.frame(0, 2, Sample.VELOCITIES)));
    valid("i32-channel", closed(Sample.frame(0, 2, Sample.IDS)));
    valid("i64-channel", closed(Sample.frame(0, 2, Sample.TAGS)));
    valid("text-channel", closed(Sample.frames(2, f -> Sample.frame(f, 3, Sample.NAMES))));
    valid("tile-of-several-frames", closed(Sample.run(0, 3)));
    valid(
        "values-that-are-hashed",
        closed(
            Sample.frame(
                0,
                25,
                Sample.POSITIONS,
                Sample.VELOCITIES,
                Sample.IDS,
                Sample.TAGS,
                Sample.NAMES)));
    valid("per-frame-channel", closed(Sample.frames(2, f -> Sample.frame(f, 4, Sample.ENERGY))));
    valid("constant-channel", closed(Sample.frames(3, f -> Sample.frame(f, 2, Sample.MASSES))));
    // For most of these points, dividing and multiplying by the inverse round differently.
    int[] points = {5, 9, 10, -11, 13, 18, 1001, 2047, 16_777_217, 0, -1, 123_456_789};
    valid("f32-grid", closed(Sample.onGrid(Sample.POSITIONS, 1000, points))).rule("container.grid");
    valid("f64-grid", closed(Sample.onGrid(Sample.VELOCITIES, 1000, points)))
        .rule("container.grid");
  }

  private void runsAndTiles() {
    section("container.md#frame-table");
    Channel[] all = {Sample.POSITIONS, Sample.IDS, Sample.NAMES, Sample.ENERGY, Sample.MASSES};
    valid("several-channels", closed(Sample.frames(2, f -> Sample.frame(f, 2, all))))
        .ask("", "", "energy,name")
        .ask("", "1", "");
    valid(
            "absent-channel",
            closed(
                Sample.frames(
                    5,
                    f ->
                        f % 3 == 0
                            ? Sample.frame(f, 2, Sample.POSITIONS, Sample.VELOCITIES)
                            : Sample.frame(f, 2, Sample.POSITIONS))))
        .rule("container.absent")
        .seek("3,4,0,2")
        .ask("", "", "velocities");
    int[] counts = {2, 2, 5, 0, 1};
    valid(
            "changing-atom-count",
            closed(
                Sample.frames(5, f -> Sample.frame(f, counts[f], Sample.POSITIONS, Sample.ENERGY))))
        .ask("", "1-3", "");
    valid(
        "changing-grid",
        closed(
            Sample.onGrid(Sample.POSITIONS, 100, 1, 2, 3),
            Sample.frame(1, 1, Sample.POSITIONS),
            Sample.onGrid(Sample.POSITIONS, 1e4, 1, 2, 3)));
    valid(
            "repeated-run",
            archive()
                .set(FrameSet.of(Sample.frames(3, f -> Sample.frame(0, 2, Sample.IDS))).repeated())
                .close())
        .seek("2");
    valid(
            "several-tiles",
            archive()
                .set(
                    FrameSet.of(
                            Sample.frames(
                                2, f -> Sample.frame(f, 8, Sample.POSITIONS, Sample.NAMES)))
                        .tiles(3))
                .close())
        .ask("", "0,2-3,7", "")
        .ask("", "4", "")
        .ask("1", "5-99", "positions");
    section("container.md#index");
    valid("several-sets", Sample.sets(3).close()).seek("5,0,3,3,2,1");
    valid(
            "channel-that-starts-and-stops",
            Sample.sets(1)
                .set(FrameSet.of(Sample.frame(2, 2, Sample.ENERGY)))
                .set(Sample.run(3, 1))
                .close())
        .rule("container.absent")
        .seek("2,3,2,1");
    valid("index-page", Sample.sets(3).page(3).close()).seek("4,1,2");
    section("container.md#reading");
    valid("no-index", Sample.sets(3)).rule("container.unfinished").seek("4,1,5");
    valid("appended", Sample.sets(2).close().set(Sample.run(4, 2)).close())
        .rule("container.appended")
        .seek("4,3");
    valid("appended-and-unfinished", Sample.sets(1).close().set(Sample.run(2, 2)))
        .rule("container.appended")
        .seek("2,1");
    section("container.md#model");
    valid("model", archive().set(Sample.setOf(Sample.withModel(0))).close());
    valid(
            "model-shared-by-sets",
            archive()
                .set(Sample.setOf(Sample.withModel(0)))
                .set(Sample.setOf(Sample.withModel(1), Sample.withModel(0)))
                .close())
        .seek("3,0");
  }

  private void documents() {
    section("metadata.md#metadata");
    valid("provenance", archive().metadata(Sample.PROVENANCE).close()).needs("metadata");
    valid(
            "later-metadata-replaces-earlier",
            archive()
                .metadata(Sample.PROVENANCE)
                .set(Sample.run(0, 1))
                .metadata("{\"user\":{\"stage\":\"2\"}}")
                .close())
        .needs("metadata");
    section("metadata.md#topology");
    valid(
            "topology",
            archive()
                .topology(Sample.TOPOLOGY)
                .set(FrameSet.of(Sample.frame(0, 7, Sample.POSITIONS)))
                .close())
        .needs("topology");
    section("container.md#piece");
    valid("topology-in-pieces", archive().topology(Sample.TOPOLOGY, 200, "raw").close())
        .needs("topology");
    byte[] file = Sample.text("integrator = md\nnsteps = 5000\n");
    valid("attachment", archive().attach("run.mdp", file).close()).needs("attachments");
    valid(
            "attachments-empty-and-in-pieces",
            archive().attach("empty", new byte[0]).attach("run.mdp", file, 8, "raw").close())
        .needs("attachments");
    valid(
            "compressed-pieces",
            archive()
                .topology(Sample.TOPOLOGY, 300, "zstd")
                .attach("run.mdp", file, 20, "lz4")
                .close())
        .needs("topology")
        .needs("attachments");
    valid(
        "documents-without-index",
        Sample.sets(1)
            .attach("run.mdp", file, 16, "raw")
            .topology(Sample.TOPOLOGY)
            .metadata(Sample.PROVENANCE)
            .set(Sample.run(2, 1)));
  }
}
