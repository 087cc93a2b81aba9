package org.tarn.conformance.internal.cases;

import java.util.function.LongUnaryOperator;
import org.tarn.conformance.internal.writer.ArchiveBuilder;

/** Closings that do not describe their files. A reader that scans never meets these faults. */
final class IndexFaults extends Cases {
  private static final String ENTRY = "container.index-entry";
  private static final String FIELDS = "container.fields";
  private static final String CONTENTS = "container.contents";
  private static final String FOOTER = "container.footer";

  IndexFaults() {
    super(400);
  }

  @Override
  void define() {
    section("container.md#index");
    lying(ENTRY, "entry-with-too-many-frames", "contents.entry.frame_count", n -> n + 1)
        .avoidable();
    lying(ENTRY, "entry-with-too-few-frames", "contents.entry.frame_count", n -> n - 1).avoidable();
    lying(ENTRY, "entry-with-another-length", "contents.entry.stored_length", n -> n + 1)
        .avoidable();
    lying(ENTRY, "entry-that-names-the-metadata", "contents.entry.offset", n -> 8).avoidable();
    lying(ENTRY, "entry-that-calls-a-table-a-page", "contents.entry.level", n -> 1).avoidable();
    lying(FIELDS, "entry-beyond-the-file", "contents.entry.offset", n -> 1L << 40).avoidable();
    lying(FIELDS, "entry-with-an-unknown-flag", "contents.entry.flags", n -> n + 4).avoidable();
    lying(FIELDS, "huge-entry-count", "contents.entry_count", n -> 1L << 40).avoidable();
    corrupt(
            FIELDS,
            "entry-of-level-64",
            Sample.sets(2).page(2).lie("contents.entry.level", 64).close())
        .avoidable();
    corrupt(
            FIELDS,
            "page-under-a-page-of-its-level",
            Sample.sets(2).page(2).page(1).lie("contents.entry.level", 1).close())
        .avoidable();
    corrupt(
            ENTRY,
            "page-with-fewer-frames-than-its-entry",
            Sample.sets(2).page(2).lie("contents.entry.frame_count", 5).close())
        .avoidable();
    corrupt(
            "container.first-frame",
            "page-with-another-first-frame",
            Sample.sets(2).lie("page.first_frame", 0).page(1).close())
        .avoidable();
    corrupt(
            "container.first-frame",
            "entries-in-the-wrong-order",
            Sample.sets(2).reverseIndex().close())
        .avoidable();
    corrupt(
            "container.payload-crc",
            "flipped-bit-in-a-page",
            Sample.sets(2).edit("page.after_crc", Sample.flip(-1)).page(2).close())
        .avoidable();
    contents();
    footers();
  }

  private void contents() {
    section("container.md#contents");
    corrupt(
            "container.payload-crc",
            "flipped-bit-in-the-contents",
            Sample.sets(2).edit("contents.after_crc", Sample.flip(-1)).close())
        .avoidable();
    corrupt(
            FIELDS,
            "contents-with-a-byte-too-many",
            Sample.sets(2).edit("contents", Sample.longerBy(1)).close())
        .avoidable();
    lying(CONTENTS, "step-bounds-too-wide", "contents.entry.max_step", n -> n + 2)
        .onlyForVerifiers();
    lying(CONTENTS, "time-bounds-too-narrow", "contents.entry.max_time", n -> n - 1)
        .onlyForVerifiers();
    misdescribed("set-missing-from-the-index", Sample.sets(2).dropFromIndex());
    misdescribed(
        "contents-that-name-older-metadata",
        Sample.sets(1).metadata("{}").lie("contents.metadata_offset", 8));
    misdescribed(
        "topology-missing-from-the-contents",
        archive().topology(Sample.TOPOLOGY).lie("contents.topology_offset", 0));
    misdescribed(
        "attachment-with-another-size",
        archive().attach("a", new byte[3]).lie("contents.attachment.size", 4));
  }

  private void footers() {
    section("container.md#footer");
    lying(FOOTER, "footer-that-names-another-block", "footer.contents_offset", n -> 8)
        .onlyForVerifiers();
    corrupt(FOOTER, "wrong-sha-256", Sample.sets(1).edit("footer.sha256", Sample.flip(0)).close())
        .onlyForVerifiers();
    corrupt(
            FOOTER,
            "wrong-sha-256-before-an-append",
            Sample.sets(1)
                .edit("footer.sha256", Sample.flip(0))
                .close()
                .set(Sample.run(2, 2))
                .close())
        .onlyForVerifiers();
    corrupt(
            FOOTER,
            "footer-without-the-signature",
            Sample.sets(1).edit("footer.signature", Sample.flip(0)).close())
        .onlyForVerifiers();
    corrupt(
            "container.payload-crc",
            "flipped-bit-in-the-footer",
            Sample.sets(1).edit("footer.after_crc", Sample.flip(9)).close())
        .avoidable();
  }

  private Draft lying(String rule, String name, String field, LongUnaryOperator lie) {
    return corrupt(rule, name, Sample.sets(2).lie(field, lie).close());
  }

  private void misdescribed(String name, ArchiveBuilder archive) {
    corrupt(CONTENTS, name, archive.close()).onlyForVerifiers();
  }
}
