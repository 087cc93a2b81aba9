package org.tarn.internal.write;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.ModelReference;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.StoredModel;
import org.tarn.internal.parity.Damage;
import org.tarn.internal.parity.ParityMap;
import org.tarn.internal.parity.Ranges;
import org.tarn.internal.read.BlockInput;
import org.tarn.internal.read.Directory;
import org.tarn.internal.read.OpenArchive;
import org.tarn.io.CorruptException;
import org.tarn.util.Sha256;

/** Picks up an archive where its last writer stopped. */
final class Resumption {
  private Resumption() {}

  /** Parity of the {@link ParityShare} that is asked for will also cover what has less so far. */
  static ArchiveOutput resume(OpenArchive archive, ArchiveFile file, int asked) throws IOException {
    Directory directory = archive.directory();
    // A cut unit is what a kill leaves. Anything else may hold data, and is not ours to remove.
    if (directory.tailDamage() instanceof CorruptException damage) {
      throw damage;
    }
    long end = directory.committed();
    ParityMap parity = ParityMap.ofServing(archive.input(), end);
    int share = asked == ParityShare.AS_BEFORE ? ParityShare.nearest(parity.share()) : asked;
    long unprotected = parity.coveredUpTo(share);
    if (share > 0) {
      requireIntact(archive.input(), unprotected, end);
    }
    BlockOutput blocks = continueBlocks(archive.input(), directory, file);
    if (directory.closed()) {
      file.restoreOnClose(end);
    }
    Extent metadata = directory.contents().metadata();
    ArchiveOutput output =
        new ArchiveOutput(
            blocks, directory.contents(), metadata == null ? null : archive.catalog());
    if (share > 0) {
      output.protect(
          new ParityOutput(blocks, share, share != parity.share(), unprotected, file::readBack),
          parity.unprotectedBytes(share) > 0);
    }
    // A short or unfinished file may lack the second copies that a long one has to have.
    if (metadata != null && (end < 2 * SecondCopies.LONG_FILE || !directory.closed())) {
      output.oweMetadata(archive.input().block(metadata, BlockKind.METADATA).payload());
      List<Piece> topology = new ArrayList<>();
      if (archive.visitTopology((piece, offset) -> topology.add(piece))) {
        output.oweTopology(topology);
      }
    }
    if (end < SecondCopies.LONG_FILE + (100 << 10)) {
      oweSharedModels(archive, output);
    }
    return output;
  }

  /** Removes a cut end, and goes on with the hash that the next footer needs. */
  static BlockOutput continueBlocks(BlockInput input, Directory directory, ArchiveFile file)
      throws IOException {
    MessageDigest digest = Sha256.newDigest();
    input.forEachChunk(directory.lastFooter(), directory.committed(), digest::update);
    file.continueAt(directory.committed());
    return new BlockOutput(file, directory.committed(), directory.lastFooter(), digest);
  }

  /** Parity over damage would preserve the damage. */
  private static void requireIntact(BlockInput input, long start, long end) throws IOException {
    Ranges damage = Damage.find(input, start, done -> {});
    if (damage.touches(start, end)) {
      throw new CorruptException(
          input.name(),
          damage.firstWithin(start, end),
          "a block that parity would have to cover is damaged");
    }
  }

  private static void oweSharedModels(OpenArchive archive, ArchiveOutput output)
      throws IOException {
    Set<ModelReference> seen = new HashSet<>();
    archive
        .index()
        .visit(
            bounds -> true,
            place -> {
              for (ModelReference model : archive.index().read(place).models()) {
                if (!seen.add(model)) {
                  output.oweModel(
                      StoredModel.read(archive.input().block(model.extent(), BlockKind.MODEL)),
                      model.extent());
                }
              }
              return true;
            });
  }
}
