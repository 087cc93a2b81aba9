package org.tarn.internal.read;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.Limits;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.Signature;
import org.tarn.io.CorruptException;

/** Goes through an archive from its start, without the index, and holds it to the grammar. */
public final class UnitWalker {
  private final BlockInput input;
  private long position = Signature.LENGTH;
  private long committed = Signature.LENGTH;
  private long frames;
  private int attachments;
  private boolean closed;
  private @Nullable Piece openPiece;

  /** What a walk meets. Each call comes once the bytes that it is about are all there. */
  public interface Visitor {
    void frameSet(FrameSet set) throws IOException;

    void piece(Piece piece, long offset) throws IOException;

    /** A metadata, model, index page, padding or skippable block. */
    void single(BlockHeader header) throws IOException;

    default void closing(BlockHeader contents, BlockHeader footer) throws IOException {}
  }

  public UnitWalker(BlockInput input) throws IOException {
    this.input = input;
    input.checkSignature();
  }

  /** Visits the next unit, or the next piece of one. Returns false at the end of the file. */
  public boolean step(Visitor visitor) throws IOException {
    if (openPiece == null && !input.reaches(position + 1)) {
      return false;
    }
    BlockHeader header = input.header(position);
    BlockKind kind = header.kind();
    if (position == Signature.LENGTH && kind != BlockKind.METADATA) {
      throw misplaced(header, "the metadata");
    }
    long end = header.end();
    if (openPiece != null || kind == BlockKind.TOPOLOGY || kind == BlockKind.ATTACHMENT) {
      Piece piece = Piece.read(input.block(header), openPiece);
      openPiece = piece.isLast() ? null : piece;
      if (kind == BlockKind.ATTACHMENT && piece.isFirst() && ++attachments > Limits.ATTACHMENTS) {
        throw new CorruptException(
            input.name(), position, "the attachment is beyond the limit of 65536");
      }
      visitor.piece(piece, position);
    } else if (kind == BlockKind.FRAME_TABLE) {
      end = visitSet(header, visitor);
    } else if (kind == BlockKind.CONTENTS) {
      end = visitClosing(header, visitor);
    } else if (kind == BlockKind.TILE || kind == BlockKind.FOOTER) {
      throw misplaced(header, "the start of a unit");
    } else {
      visitor.single(header);
    }
    position = end;
    closed = kind == BlockKind.CONTENTS;
    committed = openPiece == null ? end : committed;
    return true;
  }

  /** Visits the units that start before an offset. */
  public void visitUpTo(long end, Visitor visitor) throws IOException {
    boolean more = true;
    while (more && position < end) {
      more = step(visitor);
    }
  }

  public void visitAll(Visitor visitor) throws IOException {
    boolean more = true;
    while (more) {
      more = step(visitor);
    }
  }

  private long visitSet(BlockHeader header, Visitor visitor) throws IOException {
    FrameSet set = FrameSet.read(input.block(header));
    if (set.firstFrame() != frames) {
      throw new CorruptException(
          input.name(),
          position,
          "the frame set starts at frame " + set.firstFrame() + " instead of " + frames);
    }
    input.requireWhole(position, set.end(), "the frame set");
    visitor.frameSet(set);
    frames = set.endFrame();
    return set.end();
  }

  private long visitClosing(BlockHeader contents, Visitor visitor) throws IOException {
    BlockHeader footer = input.header(contents.end());
    if (footer.kind() != BlockKind.FOOTER) {
      throw misplaced(footer, "a footer");
    }
    visitor.closing(contents, footer);
    return footer.end();
  }

  private CorruptException misplaced(BlockHeader header, String expected) {
    return new CorruptException(
        input.name(),
        header.offset(),
        "a " + header.kind() + " block stands in place of " + expected);
  }

  /** Returns the offset after all that was visited. */
  public long position() {
    return position;
  }

  /** Returns the offset after the last whole unit. */
  public long committed() {
    return committed;
  }

  public long frames() {
    return frames;
  }

  /** Returns whether the last unit so far was a closing. */
  public boolean isClosed() {
    return closed;
  }
}
