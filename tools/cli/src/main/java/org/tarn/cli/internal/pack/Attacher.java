package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.io.OutputStream;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.tarn.Attachment;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.cli.internal.io.ByteSourceStream;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Spool;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.io.ByteSource;

/** Attaches each file once. Another file of a name that is taken gets a number, as in cat. */
final class Attacher {
  private interface Hash {
    byte[] get() throws IOException;
  }

  private final TarnWriter writer;
  private final Terminal terminal;
  private final Map<String, Hash> attached = new HashMap<>();

  Attacher(TarnWriter writer, Terminal terminal) {
    this.writer = writer;
    this.terminal = terminal;
  }

  /** Notes what the archive that is continued has already. */
  void adopt(TarnReader archive) {
    for (Attachment attachment : archive.attachments()) {
      attached.put(attachment.name(), () -> hash(out -> archive.extract(attachment, out)));
    }
  }

  void attach(Location file) throws IOException {
    try (ByteSource bytes = file.bytes()) {
      attach(file.fileName(), bytes);
    }
  }

  void copyFrom(TarnReader archive) throws IOException {
    for (Attachment attachment : archive.attachments()) {
      String name = attachment.name();
      try (ByteSource bytes = Spool.filledBy(out -> archive.extract(attachment, out), name)) {
        attach(name, bytes);
      }
    }
  }

  private void attach(String name, ByteSource bytes) throws IOException {
    byte[] hash = hash(new ByteSourceStream(bytes)::transferTo);
    String free = name;
    for (int number = 2; attached.containsKey(free); number++) {
      if (Arrays.equals(attached.get(free).get(), hash)) {
        return;
      }
      free = number + "-" + name;
    }
    if (!free.equals(name)) {
      terminal.warn("another attachment is named " + name + ", so this one is stored as " + free);
    }
    writer.attach(free, bytes.size(), new ByteSourceStream(bytes));
    attached.put(free, () -> hash);
  }

  private static byte[] hash(Spool.Filler content) throws IOException {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      content.fill(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
      return digest.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
