package org.tarn.internal.check;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.IndexEntry;
import org.tarn.internal.parity.Damage;
import org.tarn.internal.parity.ParityMap;
import org.tarn.internal.parity.Ranges;
import org.tarn.internal.parity.RepairedSource;
import org.tarn.internal.read.BlockChain;
import org.tarn.internal.read.BlockInput;
import org.tarn.internal.read.Bytes;
import org.tarn.internal.read.Directory;
import org.tarn.internal.write.ParityShare;
import org.tarn.io.ByteSource;
import org.tarn.io.CorruptException;
import org.tarn.io.TarnException;
import org.tarn.io.TooLargeException;

/** Repairs what parity can, and salvages the result unless its checksums all agree. */
public final class Repairer {
  private final ByteSource damaged;
  private final long size;
  private final ParityMap parity;
  private final LongConsumer progress;

  /** Null if the file has no parity, or if what the parity made is not to be trusted. */
  private @Nullable RepairedSource repaired;

  private boolean isIntact;

  /**
   * What was done.
   *
   * @param exact whether the output has the bytes that the archive had before the damage
   */
  public record Result(Salvage.Result saved, long repairedBytes, boolean exact) {}

  /** Tries the parity. Progress counts finding damage, checking and writing as a third each. */
  public Repairer(ByteSource damaged, LongConsumer progress) throws IOException {
    this.damaged = damaged;
    this.progress = progress;
    size = damaged.size();
    BlockInput input = new BlockInput(Bytes.of(damaged));
    parity = ParityMap.of(input, size);
    if (parity.hasGroups()) {
      Ranges damage = Damage.find(input, 0, done -> report(0, done));
      check(new RepairedSource(damaged, parity, damage));
    }
  }

  private void check(RepairedSource candidate) throws IOException {
    repaired = candidate;
    try {
      Verifier.checkWithoutDecoding(candidate.bytes(), done -> report(1, done));
      isIntact = true;
    } catch (TooLargeException e) {
      throw e;
    } catch (TarnException fault) {
      if (fault instanceof CorruptException corrupt && isIntactFooter(candidate.bytes(), corrupt)) {
        // Every block passes and the hash does not, so the parity was that of another file.
        repaired = null;
      }
    }
  }

  private static boolean isIntactFooter(ByteSource source, CorruptException fault)
      throws IOException {
    BlockInput input = new BlockInput(Bytes.of(source));
    Block block = BlockChain.intact(input, BlockChain.headerAt(input, fault.offset()));
    return block != null && block.header().kind() == BlockKind.FOOTER;
  }

  /** Returns whether the file has damage that its parity undoes, so that every checksum agrees. */
  public boolean repairsAll() {
    return isIntact && repairedBytes() > 0;
  }

  public Result writeTo(OutputStream out) throws IOException {
    ByteSource best = repaired == null ? damaged : repaired.bytes();
    BlockInput input = new BlockInput(Bytes.of(best));
    if (isIntact) {
      Directory directory = Directory.open(input, best.size());
      // An unfinished archive without damage is here to get its index.
      if (directory.closed() || repairedBytes() > 0) {
        copy(input, best.size(), out);
        long frames = IndexEntry.frameCount(directory.contents().entries());
        Salvage.Result all = new Salvage.Result(frames, List.of(), false, List.of(), false);
        return new Result(all, repairedBytes(), true);
      }
    }
    LongConsumer last = parity.hasGroups() ? done -> report(2, done) : progress;
    Salvage salvage = new Salvage(input, ParityShare.nearest(parity.share()));
    return new Result(salvage.run(out, best.size(), last), repairedBytes(), false);
  }

  @SuppressWarnings("ByteBufferBackingArray") // Each chunk is the whole of its array.
  private void copy(BlockInput input, long length, OutputStream out) throws IOException {
    long[] done = {0};
    input.forEachChunk(
        0,
        length,
        chunk -> {
          out.write(chunk.array());
          done[0] += chunk.remaining();
          report(2, done[0]);
        });
    out.flush();
  }

  private long repairedBytes() {
    return repaired == null ? 0 : repaired.repairedBytes();
  }

  private void report(int pass, long done) {
    progress.accept((pass * size + Math.min(done, size)) / 3);
  }
}
