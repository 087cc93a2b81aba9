package org.tarn.internal.write;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Contents.AttachmentEntry;
import org.tarn.internal.layout.Limits;
import org.tarn.internal.read.OpenArchive;
import org.tarn.util.Sha256;

/** The attachments of the archive that is being written, under distinct names. */
final class Attachments {
  /** Works out the hash of an attachment's bytes, which only a clash of names needs. */
  private interface Hash {
    String get() throws IOException;
  }

  private final Map<String, Hash> hashes = new HashMap<>();

  /** Notes the attachments that the archive already has. It has to stay open. */
  void adopt(OpenArchive archive) {
    for (AttachmentEntry entry : archive.directory().contents().attachments()) {
      hashes.put(entry.name(), () -> hashOf(archive, entry));
    }
  }

  void requireFree(String name) {
    int bytes = name.getBytes(StandardCharsets.UTF_8).length;
    if (bytes == 0 || bytes > Limits.STRING_BYTES || name.indexOf('\0') >= 0) {
      throw new IllegalArgumentException("an attachment's name needs 1 to 255 bytes and no NUL");
    }
    if (hashes.containsKey(name)) {
      throw new IllegalArgumentException("the archive already has an attachment named " + name);
    }
    if (hashes.size() == Limits.ATTACHMENTS) {
      throw new IllegalArgumentException("an archive holds at most 65536 attachments");
    }
  }

  void write(String name, long size, InputStream in, Choices choices, ArchiveOutput output)
      throws IOException {
    MessageDigest digest = Sha256.newDigest();
    InputStream hashed = new DigestInputStream(in, digest);
    PieceEncoder.encode(choices, BlockKind.ATTACHMENT, name, size, hashed, output::writePiece);
    String hash = Sha256.finish(digest);
    hashes.put(name, () -> hash);
  }

  /** Copies those that are not here yet. Another file of a known name gets a numbered one. */
  void copyAll(OpenArchive source, ArchiveOutput output) throws IOException {
    for (AttachmentEntry entry : source.directory().contents().attachments()) {
      String hash = hashOf(source, entry);
      Optional<String> free = nameFor(entry.name(), hash);
      if (free.isPresent()) {
        String name = free.get();
        source.visitAttachment(entry, (piece, offset) -> output.writePiece(piece.renamed(name)));
        hashes.put(name, () -> hash);
      }
    }
  }

  /** Returns the name to store a file under, or nothing if it is here already. */
  Optional<String> nameFor(String wanted, String hash) throws IOException {
    String name = wanted;
    Hash taken = hashes.get(name);
    for (int number = 2; taken != null; number++) {
      if (taken.get().equals(hash)) {
        return Optional.empty();
      }
      name = numbered(number, wanted);
      taken = hashes.get(name);
    }
    requireFree(name);
    return Optional.of(name);
  }

  /** Puts the number first, so that the name keeps its extension. */
  private static String numbered(int number, String name) {
    String rest = name;
    while ((number + "-" + rest).getBytes(StandardCharsets.UTF_8).length > Limits.STRING_BYTES) {
      rest = rest.substring(rest.offsetByCodePoints(0, 1));
    }
    return number + "-" + rest;
  }

  private static String hashOf(OpenArchive archive, AttachmentEntry entry) throws IOException {
    return Sha256.of(out -> archive.extract(entry, out));
  }
}
