package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import java.util.List;
import org.tarn.io.CorruptException;

/** A node of the index. */
public record IndexPage(long firstFrame, List<IndexEntry> entries) {
  public static IndexPage read(Block block) throws CorruptException {
    FieldReader in = new FieldReader(block);
    IndexPage page =
        new IndexPage(in.varint("first_frame", 0, Long.MAX_VALUE), IndexEntry.readAll(in, 1));
    in.end();
    return page;
  }

  public ByteBuffer payload() {
    FieldWriter out = new FieldWriter().varint(firstFrame);
    IndexEntry.writeAll(out, entries);
    return out.finish();
  }
}
