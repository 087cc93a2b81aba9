package org.tarn.internal.write;

import java.io.IOException;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.Footer;
import org.tarn.internal.layout.ModelReference;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.StoredModel;
import org.tarn.internal.read.Directory;
import org.tarn.internal.read.OpenArchive;
import org.tarn.io.CorruptException;

/** Picks up an archive where its last writer stopped. */
final class Resumption {
  private static final int HASH_CHUNK = 1 << 20;

  private Resumption() {}

  static ArchiveOutput resume(OpenArchive archive, ArchiveFile file) throws IOException {
    Directory directory = archive.directory();
    // A cut unit is what a kill leaves. Anything else may hold data, and is not ours to remove.
    if (directory.tailDamage() instanceof CorruptException damage) {
      throw damage;
    }
    long end = directory.committed();
    MessageDigest digest = Footer.newDigest();
    for (long at = directory.lastFooter(); at < end; at += HASH_CHUNK) {
      digest.update(archive.input().readUpTo(at, (int) Math.min(HASH_CHUNK, end - at)));
    }
    file.continueAt(end);
    Extent metadata = directory.contents().metadata();
    ArchiveOutput output =
        new ArchiveOutput(
            file, end, digest, directory.contents(), metadata == null ? null : archive.catalog());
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
