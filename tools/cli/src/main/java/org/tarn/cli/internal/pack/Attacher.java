package org.tarn.cli.internal.pack;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.tarn.Attachment;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.cli.internal.io.ByteSourceStream;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Sha256;
import org.tarn.cli.internal.io.Spool;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.io.ByteSource;

/** Attaches each file once. Another file of a name that is taken gets a number, as in cat. */
final class Attacher {
  private interface Hash {
    String get() throws IOException;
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
      attached.put(attachment.name(), () -> Sha256.of(out -> archive.extract(attachment, out)));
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
    String hash = Sha256.of(new ByteSourceStream(bytes)::transferTo);
    String free = name;
    for (int number = 2; attached.containsKey(free); number++) {
      if (attached.get(free).get().equals(hash)) {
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
}
