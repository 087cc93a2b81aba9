package org.tarn.internal.read;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.Limits;
import org.tarn.internal.layout.Signature;
import org.tarn.io.CorruptException;

/** The headers that lie where they were written, in order, with any damage passed over. */
public final class BlockChain {
  private final BlockInput input;
  private long position = Signature.LENGTH;

  public BlockChain(BlockInput input) {
    this.input = input;
  }

  /** Returns the next header, or null at the end of the file. */
  public @Nullable BlockHeader next() throws IOException {
    BlockHeader header = headerAt(input, position);
    if (header == null) {
      header =
          HeaderSearch.find(input, position, hit -> isInPlace(hit.header(), hit.position()))
              .map(HeaderSearch.Hit::header)
              .orElse(null);
    }
    if (header != null) {
      position = header.end();
    }
    return header;
  }

  /** Like {@link #next}, but passes over the tiles of an intact frame table unread. */
  public @Nullable BlockHeader nextOutsideSets() throws IOException {
    return nextOutsideSetsBefore(Long.MAX_VALUE);
  }

  /** Passes over the tiles of only those sets that end at or before an offset. */
  public @Nullable BlockHeader nextOutsideSetsBefore(long limit) throws IOException {
    BlockHeader header = next();
    if (header != null && header.kind() == BlockKind.FRAME_TABLE && position <= limit) {
      Block table = intact(input, header);
      try {
        long end = table == null ? position : FrameSet.read(table).end();
        position = end <= limit ? end : position;
      } catch (CorruptException e) {
        // The tiles' own headers lead on.
      }
    }
    return header;
  }

  /** Returns where the next header is expected. */
  public long position() {
    return position;
  }

  /** Returns the header at an offset, or null if none is in place there. */
  public static @Nullable BlockHeader headerAt(BlockInput input, long offset) throws IOException {
    ByteBuffer bytes = input.readUpTo(offset, BlockHeader.LENGTH);
    if (bytes.limit() < BlockHeader.LENGTH || !BlockHeader.startsAt(bytes, 0)) {
      return null;
    }
    BlockHeader header = BlockHeader.fields(bytes, 0);
    return isInPlace(header, offset) ? header : null;
  }

  /** Returns a header's block, or null if the payload is cut or fails its checksum. */
  public static @Nullable Block intact(BlockInput input, @Nullable BlockHeader header)
      throws IOException {
    try {
      return header != null && input.reaches(header.end()) ? input.block(header) : null;
    } catch (CorruptException e) {
      return null;
    }
  }

  private static boolean isInPlace(BlockHeader header, long position) {
    return header.offset() == position
        && Integer.compareUnsigned(header.storedLength(), Limits.PAYLOAD_BYTES) <= 0;
  }
}
