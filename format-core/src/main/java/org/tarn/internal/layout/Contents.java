package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tarn.io.TarnException;
import org.tarn.io.TooNewException;

/**
 * Where everything in an archive is.
 *
 * @param metadata null only in a file that ends after its signature
 * @param topologyOffset 0 if there is no topology
 * @param entries the root of the index
 */
public record Contents(
    @Nullable Extent metadata,
    long topologyOffset,
    List<AttachmentEntry> attachments,
    List<IndexEntry> entries) {
  public static final Contents NOTHING = new Contents(null, 0, List.of(), List.of());

  /** An attachment and the offset of its first piece. */
  public record AttachmentEntry(String name, long size, long offset) {}

  public static Contents read(Block block) throws TarnException {
    FieldReader in = new FieldReader(block);
    if (in.count("essential_count", 0, 256) > 0) {
      throw new TooNewException(block.file(), "an essential block of kind " + in.u8("kind", 255));
    }
    Extent metadata = in.earlierExtent();
    long topology = in.varint("topology_offset", 0, block.header().offset() - BlockHeader.LENGTH);
    List<AttachmentEntry> attachments = new ArrayList<>();
    for (int left = in.count("attachment_count", 0, Limits.ATTACHMENTS); left > 0; left--) {
      attachments.add(
          new AttachmentEntry(
              in.string(), in.varint("size", 0, Long.MAX_VALUE), in.earlierOffset()));
    }
    Contents contents = new Contents(metadata, topology, attachments, IndexEntry.readAll(in, 0));
    in.end();
    return contents;
  }

  public ByteBuffer payload() {
    FieldWriter out = new FieldWriter().varint(0);
    out.extent(Objects.requireNonNull(metadata)).varint(topologyOffset);
    out.varint(attachments.size());
    for (AttachmentEntry attachment : attachments) {
      out.string(attachment.name()).varint(attachment.size()).varint(attachment.offset());
    }
    IndexEntry.writeAll(out, entries);
    return out.finish();
  }
}
