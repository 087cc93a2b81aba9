package org.tarn.internal.write;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codecs;
import org.tarn.internal.check.Verifier;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.Footer;
import org.tarn.internal.layout.ParityBlocks;
import org.tarn.internal.parity.ParityAudit;
import org.tarn.internal.parity.ParityMap;
import org.tarn.internal.read.BlockChain;
import org.tarn.internal.read.BlockInput;
import org.tarn.internal.read.Directory;
import org.tarn.internal.read.OpenArchive;
import org.tarn.io.ByteSource;
import org.tarn.io.TruncatedException;
import org.tarn.util.Workers;

/**
 * Adds parity to an archive by appending. A closed archive gets its closing again, and an
 * unfinished one stays unfinished, so that nobody takes it for a whole run.
 */
public final class Protector {
  private final ArchiveFile file;
  private final ByteSource source;
  private final BlockInput input;
  private final Directory directory;

  private Protector(ArchiveFile file, ByteSource source) throws IOException {
    this.file = file;
    this.source = source;
    OpenArchive archive = OpenArchive.open(source, Codecs.of(List.of()), new Workers(1));
    input = archive.input();
    directory = archive.directory();
  }

  /**
   * Returns whether the file was changed. Progress counts the check and the parity as half each.
   *
   * @param share {@link ParityShare#AS_BEFORE} for the archive's own, or else the default
   */
  public static boolean protect(Path path, int share, LongConsumer progress) throws IOException {
    try (ArchiveFile file = new ArchiveFile(path);
        ByteSource source = ByteSource.of(path)) {
      return new Protector(file, source).run(share, progress);
    }
  }

  private boolean run(int asked, LongConsumer progress) throws IOException {
    requireIntact(done -> progress.accept(done / 2));
    long end = directory.committed();
    ParityMap map = ParityMap.of(input, end);
    ParityAudit.run(source, map);
    int own = map.share() == 0 ? ParityShare.DEFAULT : ParityShare.nearest(map.share());
    int share = asked == ParityShare.AS_BEFORE ? own : asked;
    Block contents = contentsToRepeat();
    boolean lacksClosing = contents != null && !directory.closed();
    if (directory.contents().metadata() == null
        || (map.unprotectedBytes(share) == 0 && !lacksClosing && end == source.size())) {
      return false;
    }
    BlockOutput out = Resumption.continueBlocks(input, directory, file);
    // A group cannot be empty, and the closing needs one.
    long start = Math.min(map.coveredUpTo(share), end - 1);
    ParityOutput parity =
        new ParityOutput(
            out,
            share,
            share != map.share(),
            start,
            (position, length) -> {
              progress.accept((end + Math.min(position, end)) / 2);
              return file.readBack(position, length);
            });
    // A full disk should not leave a closed archive without its closing.
    file.restoreOnClose(end);
    parity.finish(contents == null ? 0 : contents.header().offset());
    if (contents != null) {
      out.writeClosing(contents.payload());
    }
    out.flush();
    file.sync();
    file.keep();
    return true;
  }

  /** Parity over damage would preserve the damage. */
  private void requireIntact(LongConsumer progress) throws IOException {
    try {
      Verifier.checkWithoutDecoding(source, progress);
    } catch (TruncatedException cut) {
      // A kill of this very work leaves a cut block of parity or a cut closing, which hold no data.
      BlockHeader torn = BlockChain.headerAt(input, directory.committed());
      if (torn != null && !ParityBlocks.includes(torn) && torn.kind() != BlockKind.CONTENTS) {
        throw cut;
      }
    }
  }

  /** Returns the last contents, if nothing but parity has been added since its closing. */
  private @Nullable Block contentsToRepeat() throws IOException {
    if (directory.lastFooter() == 0) {
      return null;
    }
    Extent footer = new Extent(directory.lastFooter(), Footer.STORED_LENGTH);
    for (long at = footer.end(); at < directory.committed(); ) {
      BlockHeader header = input.header(at);
      if (!ParityBlocks.includes(header)) {
        return null;
      }
      at = header.end();
    }
    return input.block(
        Footer.read(input.block(footer, BlockKind.FOOTER)).contents(), BlockKind.CONTENTS);
  }
}
