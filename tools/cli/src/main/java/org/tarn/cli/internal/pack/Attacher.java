package org.tarn.cli.internal.pack;

import java.io.IOException;
import org.tarn.Attachment;
import org.tarn.TarnReader;
import org.tarn.TarnWriter;
import org.tarn.cli.internal.io.Location;
import org.tarn.cli.internal.io.Spool;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.io.ByteSource;

/** Attaches each file once, and tells of those that get another name. */
final class Attacher {
  private final TarnWriter writer;
  private final Terminal terminal;

  Attacher(TarnWriter writer, Terminal terminal) {
    this.writer = writer;
    this.terminal = terminal;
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
    String stored = writer.attachOnce(name, bytes).orElse(name);
    if (!stored.equals(name)) {
      terminal.warn("another attachment is named " + name + ", so this one is stored as " + stored);
    }
  }
}
