package org.tarn.conformance.internal.cases;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.tarn.conformance.internal.writer.ArchiveBuilder;
import org.tarn.conformance.internal.writer.Payload;

/**
 * Damaged models, topologies and metadata, with a second copy and with blocks that look like one.
 */
final class SecondCopyCases extends Cases {
  private static final String OLDER = "{\"user\":{\"run\":\"1\"}}";
  private static final String LAST = "{\"user\":{\"run\":\"2\"}}";

  SecondCopyCases() {
    super(800);
  }

  @Override
  void define() {
    section("second-copies.md#choosing-the-copy");
    models();
    topologies();
    metadata();
  }

  private void models() {
    Payload tile = Sample.withModel(0);
    Payload other = Sample.withModel(1);
    String rule = "copies.model";
    copied(rule, "model-with-a-later-copy", sharing(damagedModel(archive()), tile).close());
    copied(rule, "model-with-a-copy-without-index", sharing(damagedModel(archive()), tile));
    copied(rule, "model-with-a-lost-header", sharing(erased(archive(), "model"), tile).close());
    copied(
        rule,
        "model-with-an-earlier-copy",
        damagedModel(archive().model(tile)).model(tile).set(Sample.setOf(tile)).close());
    ArchiveBuilder amongOthers = damagedModel(archive()).set(Sample.setOf(tile));
    erased(amongOthers.set(Sample.setOf(other)), "model").model(tile);
    damagedModel(amongOthers).model(tile);
    amongOthers.lie("model.id", id -> id + 1).edit("model.data", Sample.flip(-1)).model(tile);
    copied(rule, "model-whose-copy-follows-damage-and-others", amongOthers.model(tile).close());
    corrupt(
        rule,
        "model-whose-copy-is-damaged",
        damagedModel(damagedModel(archive()).set(Sample.setOf(tile))).model(tile).close());
    corrupt(
        rule,
        "model-with-a-copy-of-another-id",
        damagedModel(archive()).set(Sample.setOf(tile)).lie("model.id", 1).model(tile).close());
    corrupt(
        rule,
        "model-with-a-copy-in-an-attached-archive",
        damagedModel(archive())
            .set(Sample.setOf(tile))
            .lie("attachment.header.sync", 0)
            .attach("inner.tarn", archive().model(tile).toBytes())
            .close());
  }

  private void topologies() {
    String rule = "copies.topology";
    copied(rule, "topology-with-a-copy", lastTopology(damagedTopology(firstTopology())));
    copied(rule, "topology-with-a-lost-header", lastTopology(erased(firstTopology(), "topology")));
    ArchiveBuilder threeCopies = damagedTopology(archive()).topology(Sample.TOPOLOGY, 90, "raw");
    copied(
        rule,
        "topology-whose-first-copy-is-damaged",
        lastTopology(damagedTopology(threeCopies.topology(Sample.TOPOLOGY))));
    // The last piece ends where the contents starts, which the footer's first field gives.
    copied(
        rule,
        "topology-with-a-damaged-last-piece",
        lastTopology(firstTopology().editFile(SecondCopyCases::flipBeforeContents)));
    ArchiveBuilder bothDamaged = damagedTopology(archive()).topology(Sample.TOPOLOGY);
    corrupt(rule, "topology-whose-copy-is-damaged", lastTopology(damagedTopology(bothDamaged)))
        .needs("topology");
  }

  private void metadata() {
    String rule = "copies.metadata";
    copied(rule, "metadata-with-a-copy", last(damagedMetadata(upTo(LAST))));
    copied(rule, "metadata-with-a-copy-without-index", damagedMetadata(upTo(LAST)).metadata(LAST));
    copied(
        rule,
        "metadata-whose-header-lost-its-checksums",
        last(upTo(LAST).lie("metadata.header.payload_crc", 0).lie("metadata.header.sync", 0)));
    copied(
        rule,
        "metadata-of-which-only-the-checksum-is-left",
        last(damagedMetadata(upTo(LAST)).lie("metadata.header.sync", 0)));
    ArchiveBuilder longFile = upTo(LAST).block(10, 0, new byte[1_000_000]);
    copied(rule, "metadata-erased-in-a-long-file", last(erased(longFile, "metadata")));
    lost("metadata-erased-in-a-short-file", erased(upTo(OLDER), "metadata"));
    lost("metadata-after-an-older-one", damagedMetadata(upTo(OLDER)));
    lost("metadata-header-after-an-older-one", upTo(OLDER).lie("metadata.header.sync", 0));
    lost(
        "metadata-whose-copy-is-damaged",
        damagedMetadata(damagedMetadata(upTo(OLDER)).metadata(LAST)));
    ArchiveBuilder older = upTo(OLDER).block(10, 0, new byte[1_000_000]);
    ArchiveBuilder firstErased = erased(older, "metadata").metadata(LAST);
    lost(
        "metadata-erased-with-its-copy",
        erased(firstErased.block(10, 0, new byte[4096]), "metadata"));
  }

  private void copied(String rule, String name, ArchiveBuilder archive) {
    corrupt(rule, name, archive).readFromCopies();
  }

  private void lost(String name, ArchiveBuilder archive) {
    corrupt("copies.metadata", name, last(archive)).needs("metadata");
  }

  /** Adds two sets that list the first model block, and then its copy. */
  private static ArchiveBuilder sharing(ArchiveBuilder archive, Payload tile) {
    return archive.set(Sample.setOf(tile)).set(Sample.setOf(tile)).model(tile);
  }

  private static ArchiveBuilder firstTopology() {
    return archive().topology(Sample.TOPOLOGY, 150, "raw").set(Sample.run(0, 2));
  }

  private static ArchiveBuilder lastTopology(ArchiveBuilder archive) {
    return archive.topology(Sample.TOPOLOGY, 200, "raw").close();
  }

  private static ArchiveBuilder upTo(String metadata) {
    return Sample.sets(1).metadata(metadata).set(Sample.run(2, 2));
  }

  private static ArchiveBuilder last(ArchiveBuilder archive) {
    return archive.metadata(LAST).close();
  }

  private static ArchiveBuilder damagedModel(ArchiveBuilder archive) {
    return archive.edit("model.after_crc", Sample.flip(-2));
  }

  private static ArchiveBuilder damagedTopology(ArchiveBuilder archive) {
    return archive.edit("topology.after_crc", Sample.flip(-2));
  }

  private static ArchiveBuilder damagedMetadata(ArchiveBuilder archive) {
    return archive.edit("metadata.after_crc", Sample.flip(3));
  }

  /** Wipes out the next block of a kind, as a dead sector does. */
  private static ArchiveBuilder erased(ArchiveBuilder archive, String kind) {
    for (String field : List.of("sync", "kind", "stored_length", "payload_crc")) {
      archive.lie(kind + ".header." + field, 0);
    }
    return archive.edit(kind + ".after_crc", bytes -> new byte[bytes.length]);
  }

  private static byte[] flipBeforeContents(byte[] file) {
    ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    return Sample.flip((int) bytes.getLong(file.length - 48) - 2).apply(file);
  }
}
