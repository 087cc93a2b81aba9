package org.tarn.internal.check;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.layout.Contents;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.IndexEntry;
import org.tarn.internal.layout.IndexPage;
import org.tarn.internal.read.BlockInput;
import org.tarn.internal.read.FrameIndex;
import org.tarn.io.CorruptException;
import org.tarn.util.Sha256;

/**
 * Checks the last contents against the blocks before it. The frame sets that a walk meets and those
 * that the index reaches are each folded into a hash, so that neither list has to be kept.
 */
final class IndexCheck {
  private final Chain walked = new Chain();
  private @Nullable Closing last;

  private record Closing(long offset, Contents stated, Contents found, ByteBuffer sets) {}

  private static final class Chain {
    private final MessageDigest digest = Sha256.newDigest();
    private ByteBuffer hash = ByteBuffer.allocate(0);

    void add(long firstFrame, IndexEntry entry) {
      digest.update(hash.duplicate());
      digest.update(new IndexPage(firstFrame, List.of(entry)).payload());
      hash = ByteBuffer.wrap(digest.digest());
    }
  }

  void add(FrameSet set) {
    walked.add(set.firstFrame(), set.indexEntry());
  }

  void noteClosing(long offset, Contents stated, Contents found) {
    last = new Closing(offset, stated, found, walked.hash);
  }

  void finish(BlockInput input) throws IOException {
    if (last == null) {
      return;
    }
    if (!last.stated().equals(last.found())) {
      throw new CorruptException(
          input.name(),
          last.offset(),
          "the contents is wrong about metadata, topology or attachments");
    }
    Chain reached = new Chain();
    new FrameIndex(input, last.stated().entries(), last.offset())
        .visit(
            bounds -> true,
            place -> {
              reached.add(place.firstFrame(), place.entry());
              return true;
            });
    if (!reached.hash.equals(last.sets())) {
      throw new CorruptException(
          input.name(), last.offset(), "the index disagrees with the frame sets");
    }
  }
}
