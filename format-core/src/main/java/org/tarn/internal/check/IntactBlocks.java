package org.tarn.internal.check;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Signature;
import org.tarn.internal.read.BlockInput;
import org.tarn.internal.read.HeaderSearch;
import org.tarn.internal.read.HeaderSearch.Hit;
import org.tarn.io.CorruptException;

/** The blocks of a damaged file that still pass their checksums, in order. */
final class IntactBlocks {
  /** How often a file's bytes are read in vain before care gives way to keeping the time linear. */
  private static final int MOST_PASSES = 64;

  private final BlockInput input;
  private long expected = Signature.LENGTH;
  private long searchFrom;
  private long shift;
  private int vainSearches;
  private long failedBytes;

  /**
   * A block, where it lies and what lies before it.
   *
   * @param block null if only the header is intact
   * @param afterGap whether bytes before it belong to no known block
   */
  record Found(long position, BlockHeader header, @Nullable Block block, boolean afterGap) {}

  IntactBlocks(BlockInput input) {
    this.input = input;
  }

  @Nullable Found next() throws IOException {
    Hit hit = hitAt(input, expected).filter(h -> h.shift() == shift).orElse(null);
    if (hit == null) {
      hit = search().orElse(null);
    }
    if (hit == null) {
      return null;
    }
    boolean afterGap = hit.position() != expected;
    Block block = read(input, hit);
    shift = hit.shift();
    expected =
        hit.position() + BlockHeader.LENGTH + Integer.toUnsignedLong(hit.header().storedLength());
    boolean cut = !input.reaches(expected);
    failedBytes += block == null && !cut ? expected - hit.position() : 0;
    // Bytes may be missing from a damaged block, so the next one is looked for inside it.
    boolean skip =
        block != null || (cut ? isAttachment(hit) : failedBytes > MOST_PASSES * expected);
    searchFrom = skip ? expected : hit.position() + 1;
    return new Found(hit.position(), hit.header(), block, afterGap);
  }

  /** Blocks move only if bytes were lost or added. Others that are out of place are attached. */
  private Optional<Hit> search() throws IOException {
    if (vainSearches < MOST_PASSES) {
      Optional<Hit> inPlace = HeaderSearch.find(input, searchFrom, hit -> hit.shift() == shift);
      if (inPlace.isPresent()) {
        return inPlace;
      }
      vainSearches++;
    }
    return HeaderSearch.find(input, searchFrom, hit -> true);
  }

  private static boolean isAttachment(Hit hit) {
    return hit.header().kind() == BlockKind.ATTACHMENT;
  }

  /** Returns whether the file ends anywhere but at the end of its last block. */
  boolean endsRagged() throws IOException {
    return input.reaches(expected + 1) || !input.reaches(expected);
  }

  static Optional<Hit> hitAt(BlockInput input, long position) throws IOException {
    ByteBuffer bytes = input.readUpTo(position, BlockHeader.LENGTH);
    return bytes.limit() == BlockHeader.LENGTH && BlockHeader.startsAt(bytes, 0)
        ? Optional.of(new Hit(position, BlockHeader.fields(bytes, 0)))
        : Optional.empty();
  }

  /** Returns null if the block is not intact. */
  static @Nullable Block read(BlockInput input, Hit hit) throws IOException {
    BlockHeader header = hit.header();
    try {
      header.check(input.name());
      long start = hit.position() + BlockHeader.LENGTH;
      return input.reaches(start + header.storedLength())
          ? new Block(input.name(), header, input.readUpTo(start, header.storedLength()))
          : null;
    } catch (CorruptException e) {
      return null;
    }
  }
}
