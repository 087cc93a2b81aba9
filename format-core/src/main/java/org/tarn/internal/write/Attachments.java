package org.tarn.internal.write;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Contents.AttachmentEntry;
import org.tarn.internal.layout.Footer;
import org.tarn.internal.layout.Limits;
import org.tarn.internal.read.OpenArchive;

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
    MessageDigest digest = Footer.newDigest();
    InputStream hashed = new DigestInputStream(in, digest);
    PieceEncoder.encode(choices, BlockKind.ATTACHMENT, name, size, hashed, output::writePiece);
    String hash = HexFormat.of().formatHex(digest.digest());
    hashes.put(name, () -> hash);
  }

  /** Copies those that are not here yet. Another file of a known name gets a numbered one. */
  void copyAll(OpenArchive source, ArchiveOutput output) throws IOException {
    for (AttachmentEntry entry : source.directory().contents().attachments()) {
      String hash = hashOf(source, entry);
      String name = entry.name();
      Hash taken = hashes.get(name);
      for (int number = 2; taken != null && !taken.get().equals(hash); number++) {
        name = numbered(number, entry.name());
        taken = hashes.get(name);
      }
      if (taken == null) {
        String free = name;
        requireFree(free);
        source.visitAttachment(entry, (piece, offset) -> output.writePiece(piece.renamed(free)));
        hashes.put(free, () -> hash);
      }
    }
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
    MessageDigest digest = Footer.newDigest();
    archive.extract(entry, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    return HexFormat.of().formatHex(digest.digest());
  }
}
