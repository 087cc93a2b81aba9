package org.tarn.internal.read;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Contents;
import org.tarn.internal.layout.Contents.AttachmentEntry;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.IndexEntry;
import org.tarn.internal.layout.Piece;

/** Notes where metadata, topology and attachments lie, as their blocks are read or written. */
public final class ContentsCollector {
  private final List<AttachmentEntry> attachments;
  private @Nullable Extent metadata;
  private long topologyOffset;
  private long firstPieceOffset;

  public ContentsCollector(Contents before) {
    attachments = new ArrayList<>(before.attachments());
    metadata = before.metadata();
    topologyOffset = before.topologyOffset();
  }

  public void single(BlockHeader header) {
    if (header.kind() == BlockKind.METADATA) {
      metadata = Extent.of(header);
    }
  }

  public void piece(Piece piece, long offset) {
    if (piece.isFirst()) {
      firstPieceOffset = offset;
    }
    if (piece.isLast() && piece.kind() == BlockKind.TOPOLOGY) {
      topologyOffset = firstPieceOffset;
    } else if (piece.isLast()) {
      attachments.add(new AttachmentEntry(piece.name(), piece.size(), firstPieceOffset));
    }
  }

  public Contents contents(List<IndexEntry> entries) {
    return new Contents(metadata, topologyOffset, List.copyOf(attachments), entries);
  }
}
