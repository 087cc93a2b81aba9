package org.tarn.conformance.internal.cases;

import static org.tarn.conformance.internal.cases.RecipeBytes.KIND;
import static org.tarn.conformance.internal.cases.RecipeBytes.bytes;
import static org.tarn.conformance.internal.cases.RecipeBytes.plain;
import static org.tarn.conformance.internal.cases.RecipeBytes.program;
import static org.tarn.conformance.internal.cases.RecipeBytes.record;

import java.util.List;
import java.util.stream.Stream;
import org.tarn.conformance.internal.writer.ArchiveBuilder;
import org.tarn.data.Frame;

/** After the fields: recipes of several blocks, and recipes that a restorer refuses. */
final class RecipeCases extends RecipeFieldCases {
  private static final byte[] STEPS = program("f2 00 00 00 80 ' '", "01 02");
  private static final List<Frame> RUN = Sample.run(0, 4);

  @Override
  void define() {
    super.define();
    blocks();
    brokenRecipes();
    faultyPrograms();
    seals();
  }

  private static ArchiveBuilder with(ArchiveBuilder archive, byte[]... blocks) {
    Stream.of(blocks).forEach(block -> archive.block(KIND, 1, block));
    return archive;
  }

  private void blocks() {
    section("recipes.md#recipe-block");
    byte[] file = bytes("'500 0 1500 1500 '");
    ArchiveBuilder sections = with(Sample.sets(1), plain(0, RUN.get(1), STEPS, 1, 1, 2, 1));
    with(
        sections.set(Sample.run(2, 2)),
        bytes("00 07 'a later type'"),
        plain(1, RUN.get(3), bytes("01 02"), 1, 1, 1, 1),
        record("source", file, 2));
    valid("recipe-in-two-sections", sections.attach("source", file).close()).rule("recipes.frames");

    byte[] first = bytes("'0 500 '");
    byte[] second = bytes("'1000 1500 '");
    ArchiveBuilder shared =
        with(
            Sample.sets(2),
            RecipeBytes.named(RecipeBytes.section(0, RUN.get(0), 4, 2), 1, STEPS)
                .bytes(RecipeBytes.zstandard(STEPS))
                .toByteArray(),
            record("first", first, 1),
            RecipeBytes.named(RecipeBytes.section(0, RUN.get(2), 2, 2), 2, STEPS).toByteArray(),
            record("second", second, 1));
    valid(
            "recipe-compressed-and-shared",
            shared.attach("first", first).attach("second", second).close())
        .rule("recipes.frames");

    byte[] wrapped = bytes("'gzip!!'");
    ArchiveBuilder full =
        with(
            Sample.sets(1),
            plain(0, RUN.get(0), STEPS, 2, 2),
            record("source", wrapped, 1, "")
                .u8(0x87)
                .bytes(RecipeBytes.sha256(first))
                .svarint(1_700_000_000)
                .varint(5)
                .bytes(new byte[32])
                .bytes(bytes("'a later field'"))
                .toByteArray());
    valid("recipe-with-every-field", full.attach("source", first).close()).rule("recipes.hash");
  }

  /** Each archive also has a whole recipe, which comes after the broken one. */
  private void broken(String rule, String name, byte[]... blocks) {
    byte[] file = bytes("'1000 1500 '");
    ArchiveBuilder archive =
        with(
            with(Sample.sets(2), blocks),
            plain(0, RUN.get(2), STEPS, 2, 2),
            record("whole", file, 1));
    valid("recipe-" + name, archive.attach("whole", file).close()).rule("recipes." + rule);
  }

  private void brokenRecipes() {
    section("recipes.md#finding-the-recipes");
    byte[] file = bytes("'0 500 '");
    byte[] sound = plain(0, RUN.get(0), STEPS, 4, 2);
    byte[] record = record("broken", file, 1);
    broken("whole", "without-record", sound);
    broken("whole", "with-obstacle", sound, record("broken", file, 1, "lossy").u8(0).toByteArray());
    broken("whole", "lacks-a-section", sound, record("broken", file, 2));
    broken("whole", "wrong-index", plain(1, RUN.get(0), STEPS, 4, 2), record);
    broken("whole", "wrong-mark", plain(0, RUN.get(1), STEPS, 4, 2), record);
    broken(
        "whole",
        "shares-nothing",
        RecipeBytes.named(RecipeBytes.section(0, RUN.get(0), 4, 2), 2, STEPS).toByteArray(),
        record);
    broken("frames", "before-the-first-frame", plain(0, RUN.get(0), STEPS, 5, 2), record);
    broken("frames", "unused-frame", plain(0, RUN.get(0), STEPS, 4, 3), record);
    broken("frames", "unlisted-frame", plain(0, RUN.get(0), STEPS, 4, 1), record);
    broken("hash", "wrong-hash", sound, record("broken", bytes("'0 501 '"), 1));
  }

  private void seals() {
    section("recipes.md#finding-the-recipes");
    byte[] file = bytes("'0 500 '");
    byte[] section = plain(0, RUN.get(0), STEPS, 4, 2);
    int seal = RecipeBytes.seal(RUN.get(0), STEPS);
    byte[] sealed = record("source", file, 1, "").u8(8).i32(seal).toByteArray();
    valid("recipe-with-seal", with(Sample.sets(2), section, sealed).attach("source", file).close())
        .rule("recipes.whole");
    broken(
        "whole",
        "wrong-seal",
        section,
        record("broken", file, 1, "").u8(8).i32(seal + 1).toByteArray());
  }

  /** The record has the bytes that a restorer gives if it passes over the fault. */
  private void faulty(String name, String skeleton, String then) {
    valid(
            "recipe-" + name,
            withRecipe(TWO, program("'a'" + skeleton, then + " 01 02"), bytes("'aa'")).close())
        .rule("recipes.program");
  }

  private void faultyPrograms() {
    section("recipes.md#program");
    faulty("unknown-operation", "", "08");
    faulty("keeps-too-much", "", "02 00 02");
    faulty("negative-atom", "", "05 06 01 03");
    faulty("unknown-unit", "", "07 05");
    section("recipes.md#skeleton");
    faulty("unknown-field", "fa", "");
    faulty("undefined-slot", "80", "");
    faulty("absent-channel", "f2 00 <forces> 00 80", "");
    faulty("absent-step", "f2 00 00 00 80", "");
    faulty("row-without-atom", X + "f4 80", "");
    faulty("unknown-notation", "f2 00 00 02 f3 00 07 00 00 65 02 00 00", "");
    faulty("cut-operation", "f5", "");
  }
}
