package org.tarn.internal.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Contents;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.Footer;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.IndexEntry;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.Signature;
import org.tarn.io.CorruptException;
import org.tarn.io.TarnException;
import org.tarn.io.TruncatedException;

/**
 * What opening an archive finds: from its footer, or else by a scan.
 *
 * @param committed the offset after the last whole unit
 * @param lastFooter the offset of the last footer, or 0; the next footer's hash starts there
 * @param tailDamage what is wrong after the last frame set, if anything
 */
public record Directory(
    Contents contents,
    long committed,
    long lastFooter,
    boolean closed,
    @Nullable TarnException tailDamage) {

  public static Directory open(BlockInput input, long size) throws IOException {
    input.checkSignature();
    long footerOffset = size - Footer.BLOCK_LENGTH;
    try {
      if (footerOffset < Signature.LENGTH) {
        throw new CorruptException(input.name(), Signature.LENGTH, "there is no room for a footer");
      }
      Extent last = new Extent(footerOffset, Footer.STORED_LENGTH);
      Footer footer = Footer.read(input.block(last, BlockKind.FOOTER));
      Contents contents = Contents.read(input.block(footer.contents(), BlockKind.CONTENTS));
      return new Directory(contents, size, footerOffset, true, null);
    } catch (CorruptException noClosing) {
      return new Scan(input).run(noClosing);
    }
  }

  private static final class Scan implements UnitWalker.Visitor {
    private final BlockInput input;
    private final ContentsCollector collector = new ContentsCollector(Contents.NOTHING);
    private final List<IndexEntry> sets = new ArrayList<>();
    private long lastFooter;

    Scan(BlockInput input) {
      this.input = input;
    }

    Directory run(CorruptException noClosing) throws IOException {
      UnitWalker walker = new UnitWalker(input);
      TarnException damage;
      try {
        walker.visitAll(this);
        damage = walker.isClosed() ? noClosing : null;
      } catch (TruncatedException e) {
        damage = e;
      } catch (CorruptException e) {
        // Opening would pass off a part of the frames as all of them.
        if (hasSetAfter(walker.position())) {
          throw e;
        }
        damage = e;
      }
      return new Directory(collector.contents(sets), walker.committed(), lastFooter, false, damage);
    }

    /** Searches from the last good table, since lost bytes move the next one forward. */
    private boolean hasSetAfter(long damage) throws IOException {
      long from = sets.isEmpty() ? 0 : sets.get(sets.size() - 1).extent().offset() + 1;
      return HeaderSearch.find(
              input,
              from,
              hit -> hit.header().kind() == BlockKind.FRAME_TABLE && hit.position() != damage)
          .isPresent();
    }

    @Override
    public void frameSet(FrameSet set) {
      sets.add(set.indexEntry());
    }

    @Override
    public void piece(Piece piece, long offset) {
      collector.piece(piece, offset);
    }

    @Override
    public void single(BlockHeader header) {
      collector.single(header);
    }

    @Override
    public void closing(BlockHeader contents, BlockHeader footer) {
      lastFooter = footer.offset();
    }
  }
}
