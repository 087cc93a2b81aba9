package org.tarn.conformance.internal.cases;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import org.tarn.codec.TileType;
import org.tarn.conformance.internal.dump.ErrorClass;
import org.tarn.conformance.internal.writer.ArchiveBuilder;
import org.tarn.conformance.internal.writer.FrameSet;
import org.tarn.conformance.internal.writer.Payload;
import org.tarn.data.Frame;

/** Faults in the signature, in blocks and their order, and files that end too soon. */
final class BlockFaults extends Cases {
  private static final byte[] NOTE = Sample.text("org.example: a note");

  BlockFaults() {
    super(200);
  }

  @Override
  void define() {
    signatures();
    cuts();
    headers();
    newerFiles();
    order();
  }

  private void signatures() {
    section("container.md#reading");
    notTarn("empty-file", file -> new byte[0]);
    notTarn("another-format", file -> Sample.text("ITEM: TIMESTEP\n0\n"));
    notTarn("short-and-wrong", file -> Sample.hex("8954 00"));
    notTarn("seventh-byte-wrong", Sample.flip(6));
    notTarn("version-0", Sample.flip(7));
    valid("version-2", archive().editFile(file -> Sample.hex("895441524e0d0a02")))
        .rule("container.version")
        .error(ErrorClass.TOO_NEW);
    valid(
            "version-255-with-frames",
            archive()
                .editFile(file -> ByteBuffer.wrap(file).put(7, (byte) 255).array())
                .set(Sample.run(0, 2))
                .close())
        .rule("container.version")
        .error(ErrorClass.TOO_NEW);
  }

  private void cuts() {
    cut("signature", archive().cutAfter(-3));
    cut("first-header", archive().cutAfter(5).metadata("{}"));
    cut("table-header", Sample.sets(2).cutAfter(31).set(Sample.run(4, 2)));
    cut("table", Sample.sets(1).cutAfter(40).set(Sample.run(2, 2)));
    cut("tile", Sample.sets(2).editFile(Sample.longerBy(-1)).set(Sample.run(4, 2))).seek("3,0");
    // The last tile has a header, five fields of a byte and six floats.
    cut(
        "set-between-tiles",
        Sample.sets(1)
            .editFile(Sample.longerBy(-32 - 5 - 24))
            .set(FrameSet.of(Sample.run(2, 2)).tiles(1)));
    cut("closing-before-the-footer", Sample.sets(1).contentsWithoutFooter());
    cut("footer", Sample.sets(1).close().editFile(Sample.longerBy(-1)));
    cut(
        "attachment-between-pieces",
        Sample.sets(1).cutAfter(32 + 4 + 10).attach("a", NOTE, 10, "raw"));
    cut("skippable-block", Sample.sets(1).cutAfter(40).block(200, 1, NOTE));
    cut("append", Sample.sets(1).close().cutAfter(50).set(Sample.run(2, 2)));
    cut("header-of-garbage", Sample.sets(1).close().editFile(Sample.longerBy(31)));
    cut(
        "block-that-claims-64-mib",
        Sample.sets(1).lie("block.header.stored_length", 1 << 26).block(200, 1, NOTE));
  }

  private void headers() {
    section("container.md#block");
    for (String kind : List.of("table", "tile")) {
      lying("container.header", kind + ".header.sync", sync -> sync ^ 1);
      lying("container.header", kind + ".header.header_crc", crc -> crc ^ 1);
      lying("container.header", kind + ".header.offset", offset -> offset + (1L << 32));
      lying("container.payload-crc", kind + ".header.payload_crc", crc -> crc ^ 1);
    }
    corrupt(
            "container.payload-crc",
            "flipped-bit-in-a-value",
            secondSet(Sample.sets(1).edit("tile.after_crc", Sample.flip(-4))))
        .seek("1,0");
    corrupt(
        "container.payload-crc",
        "flipped-bit-in-a-unit",
        secondSet(Sample.sets(1).edit("table.after_crc", Sample.flip(4))));
    corrupt(
        "container.payload-crc",
        "flipped-bit-in-a-model",
        archive()
            .edit("model.after_crc", Sample.flip(-2))
            .set(Sample.setOf(Sample.withModel(0)))
            .close());
    corrupt(
        "container.header",
        "bad-header-between-sets-without-index",
        Sample.sets(1).lie("block.header.header_crc", 0).block(200, 1, NOTE).set(Sample.run(2, 2)));
    corrupt(
        "container.header",
        "zeros-after-the-closing",
        Sample.sets(1).close().editFile(Sample.longerBy(100)));
    lying("container.lengths", "table.header.codec", codec -> 1);
    lying("container.lengths", "table.header.decoded_length", length -> length + 1);
    lying("container.lengths", "tile.header.stored_length", length -> 0xFFFFFFFFL);
    corrupt(
        "container.lengths",
        "block-over-64-mib",
        Sample.sets(1).lie("block.header.stored_length", (1 << 26) + 1).block(200, 1, NOTE));
  }

  private void newerFiles() {
    tooNew(
        "container.flags",
        "flag-on-a-table",
        secondSet(Sample.sets(1).lie("table.header.flags", 2)));
    tooNew(
        "container.flags",
        "skippable-flag-on-a-tile",
        secondSet(Sample.sets(1).lie("tile.header.flags", 1)));
    tooNew(
        "container.essential",
        "essential-block",
        secondSet(Sample.sets(1).damaged().block(11, 0, NOTE).listEssential(11)));
    tooNew(
        "container.essential",
        "essential-block-without-index",
        Sample.sets(1).damaged().block(200, 2, NOTE).set(Sample.run(2, 2)));
    section("registry.md#how-the-format-may-grow");
    FrameSet foreign =
        FrameSet.of(Sample.run(2, 2)).encodedBy(tile -> Payload.raw(tile).withCodec(32_767));
    valid(
            "unknown-codec-in-one-set",
            Sample.sets(1).damaged().set(foreign).set(Sample.run(4, 2)).close())
        .rule("container.unknown-codec")
        .error(ErrorClass.UNKNOWN_CODEC)
        .seek("5,0");
    FrameSet partly =
        FrameSet.of(Sample.frame(0, 3, Sample.POSITIONS, Sample.IDS))
            .tiles(2)
            .encodedBy(
                tile ->
                    Payload.raw(tile)
                        .withCodec(tile.type() == TileType.F32 && tile.atoms() == 1 ? 65_535 : 0));
    valid("unknown-codec-in-one-tile", archive().damaged().set(partly).close())
        .rule("container.unknown-codec")
        .error(ErrorClass.UNKNOWN_CODEC)
        .ask("", "", "id")
        .ask("", "0-1", "");
  }

  private void order() {
    section("container.md#file");
    misordered(
        "set-before-any-metadata",
        archive().undescribedSet(FrameSet.of(new Frame(1))).metadata("{}").close());
    misordered(
        "tile-without-a-table",
        Sample.sets(1).block(6, 0, Sample.hex("0000010001 00000000")).close());
    misordered("contents-without-a-footer", secondSet(Sample.sets(1).contentsWithoutFooter()));
    misordered(
        "footer-without-contents", secondSet(Sample.sets(1).block(9, 0, Arrays.copyOf(NOTE, 48))));
    corrupt(
            "container.payload-crc",
            "flipped-bit-in-a-skippable-block",
            secondSet(Sample.sets(1).edit("block.after_crc", Sample.flip(0)).block(200, 1, NOTE)))
        .onlyForVerifiers();
  }

  private static ArchiveBuilder secondSet(ArchiveBuilder archive) {
    return archive.set(Sample.run(2, 2)).close();
  }

  private void lying(String rule, String field, LongUnaryOperator lie) {
    corrupt(
        rule,
        "wrong-" + field.replaceAll("header\\.|[._]", "-").replace("--", "-"),
        secondSet(Sample.sets(1).lie(field, lie)));
  }

  private void notTarn(String name, UnaryOperator<byte[]> edit) {
    valid(name, archive().editFile(edit).close())
        .rule("container.signature")
        .error(ErrorClass.NOT_TARN);
  }

  private Draft cut(String where, ArchiveBuilder archive) {
    return valid("cut-in-" + where, archive)
        .rule("container.whole-units")
        .error(ErrorClass.TRUNCATED);
  }

  private void tooNew(String rule, String name, ArchiveBuilder archive) {
    valid(name, archive).rule(rule).error(ErrorClass.TOO_NEW);
  }

  private void misordered(String name, ArchiveBuilder archive) {
    corrupt("container.order", name, archive).onlyForVerifiers();
  }
}
