package org.tarn.conformance.internal.cases;

import org.tarn.conformance.internal.writer.ArchiveBuilder;
import org.tarn.conformance.internal.writer.FrameSet;
import org.tarn.data.Frame;

/** Faults in pieces, metadata and topologies. */
final class DocumentFaults extends Cases {
  private static final byte[] FILE = Sample.text("nsteps = 5000\n");
  private static final String PIECES = "container.pieces";
  private static final String CHANNEL =
      "{\"name\":\"id\",\"type\":\"i32\",\"components\":1,\"unit\":\"1\",\"varies_by_atom\":true,\"varies_by_frame\":true}";

  DocumentFaults() {
    super(500);
  }

  @Override
  void define() {
    pieces();
    syntax();
    schema();
    consistency();
    topologies();
  }

  private void pieces() {
    section("container.md#piece");
    attached(PIECES, "piece-with-another-name", archive().edit("piece2.name", Sample.flip(0)));
    attached(PIECES, "piece-with-another-size", archive().lie("piece2.size", size -> size + 1));
    attached(PIECES, "piece-at-another-position", archive().lie("piece2.position", 7));
    attached(PIECES, "first-piece-not-at-0", archive().lie("piece1.position", 1));
    attached(
        PIECES,
        "pieces-longer-than-their-size",
        archive()
            .lie("piece1.size", 13)
            .lie("piece2.size", 13)
            .lie("contents.attachment.size", 13));
    attached(
        PIECES,
        "pieces-shorter-than-their-size",
        archive()
            .lie("piece1.size", 15)
            .lie("piece2.size", 15)
            .lie("contents.attachment.size", 15));
    attached(
        "container.payload-crc",
        "flipped-bit-in-a-piece",
        archive().edit("attachment.after_crc", Sample.flip(-1)));
    corrupt("container.fields", "attachment-without-a-name", archive().attach("", FILE).close())
        .needs("attachments");
    corrupt(
            "container.fields",
            "topology-with-a-name",
            archive().edit("piece1.name", none -> Sample.text("a")).topology("{}").close())
        .needs("topology");
    corrupt(
            "container.documents",
            "two-attachments-of-one-name",
            archive().attach("a", FILE).attach("a", FILE).close())
        .onlyForVerifiers();
    corrupt(
            "container.documents",
            "two-different-topologies",
            archive().topology("{}").topology("{ }").close())
        .onlyForVerifiers();
    section("container.md#block");
    corrupt(
            "container.payload-crc",
            "flipped-bit-in-the-metadata",
            archive().edit("metadata.after_crc", Sample.flip(2)).metadata("{\"a\":1}").close())
        .needs("metadata");
  }

  private void syntax() {
    section("metadata.md#metadata");
    metadata("metadata-that-is-cut", "{\"producer\":");
    metadata("metadata-that-is-a-list", "[]");
    metadata("metadata-with-a-byte-order-mark", "\ufeff{}");
    metadata("metadata-with-a-repeated-key", "{\"a\":1,\"a\":1}");
    metadata("metadata-with-text-after-it", "{} {}");
    metadata("metadata-nested-65-deep", "{\"deep\":" + "[".repeat(64) + "]".repeat(64) + "}");
    corrupt(
            "metadata.schema",
            "metadata-that-is-not-utf-8",
            archive().edit("metadata.text", text -> Sample.hex("7b22 c0af 223a317d")).close())
        .onlyForVerifiers();
    corrupt(
            "metadata.schema",
            "metadata-in-utf-16",
            archive().edit("metadata.text", text -> Sample.hex("7b00 7d00")).close())
        .onlyForVerifiers();
  }

  private void schema() {
    metadata("producer-that-is-a-number", "{\"producer\":1}");
    metadata("producer-that-is-null", "{\"producer\":null}");
    metadata("empty-time-unit", "{\"time_unit\":\"\"}");
    metadata("user-value-that-is-no-text", "{\"user\":{\"a\":true}}");
    metadata("source-without-a-format", "{\"sources\":[{\"name\":\"a\"}]}");
    metadata("hash-in-upper-case", Sample.PROVENANCE.replace("abcdef", "ABCDEF"));
    metadata("unknown-promise", Sample.PROVENANCE.replace("bound", "rough"));
    metadata("negative-amount", Sample.PROVENANCE.replace("0.0005", "-1"));
    metadata("channel-of-an-unknown-type", channels(CHANNEL.replace("i32", "u8")));
    metadata("channel-listed-twice", channels(CHANNEL + "," + CHANNEL));
  }

  private void consistency() {
    FrameSet ids = FrameSet.of(Sample.frame(0, 1, Sample.IDS));
    FrameSet timed = FrameSet.of(new Frame(1).setTime(1, "ps"));
    undescribed("channel-missing-from-the-metadata", "{}", ids);
    undescribed("channel-with-another-unit", channels(CHANNEL.replace("\"1\"", "\"nm\"")), ids);
    undescribed("times-with-another-unit", "{\"time_unit\":\"fs\"}", timed);
    undescribed(
        "cell-unit-missing-from-the-metadata",
        "{}",
        FrameSet.of(new Frame(1).setCell(Sample.CUBE)));
    corrupt(
            "metadata.describes",
            "metadata-after-its-set",
            archive().metadata("{}").undescribedSet(ids).describe(ids).close())
        .onlyForVerifiers();
    corrupt(
            "metadata.grows",
            "metadata-that-drops-a-channel",
            archive().set(ids).metadataText("{}").close())
        .onlyForVerifiers();
    corrupt(
            "metadata.grows",
            "metadata-that-changes-a-unit",
            archive().set(timed).metadataText("{\"time_unit\":\"fs\"}").close())
        .onlyForVerifiers();
  }

  private void topologies() {
    section("metadata.md#topology");
    topology("topology-that-is-a-list", "[]");
    topology(
        "group-of-a-missing-molecule", Sample.TOPOLOGY.replace("\"molecule\":1", "\"molecule\":2"));
    topology("group-of-no-copies", Sample.TOPOLOGY.replace("\"copies\":2", "\"copies\":0"));
    topology("bond-to-a-missing-atom", Sample.TOPOLOGY.replace("[0,2]", "[0,3]"));
    topology("bond-of-three-atoms", Sample.TOPOLOGY.replace("[0,2]", "[0,1,2]"));
    topology("integer-with-a-fraction", Sample.TOPOLOGY.replace("\"number\":1", "\"number\":1.0"));
  }

  private static String channels(String list) {
    return "{\"channels\":[" + list + "]}";
  }

  private void attached(String rule, String name, ArchiveBuilder archive) {
    corrupt(rule, name, archive.attach("run.mdp", FILE, 8, "raw").close()).needs("attachments");
  }

  private void metadata(String name, String text) {
    corrupt("metadata.schema", name, archive().metadataText(text).close()).onlyForVerifiers();
  }

  private void undescribed(String name, String metadata, FrameSet set) {
    corrupt(
            "metadata.describes",
            name,
            archive().metadataText(metadata).undescribedSet(set).close())
        .onlyForVerifiers();
  }

  private void topology(String name, String text) {
    corrupt("metadata.topology", name, archive().topology(text).close()).onlyForVerifiers();
  }
}
