package org.tarn.conformance.internal.dump;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.tarn.Attachment;
import org.tarn.ReaderOptions;
import org.tarn.TarnReader;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Selection;
import org.tarn.io.ByteSource;
import org.tarn.io.TarnException;

/** Prints what the Java library reads in a file as canonical JSON. */
public final class Dump {
  private Dump() {}

  /**
   * Prints an archive or a bare vector, and closes it.
   *
   * @return the fault that the output reports, if any
   */
  public static Optional<TarnException> print(
      ByteSource source, Request request, ReaderOptions options, JsonLines.Sink out)
      throws IOException {
    JsonLines lines = new JsonLines(out);
    try (source) {
      lines.end(
          source.name().endsWith(CodecVector.SUFFIX)
              ? CanonicalJson.vector(CodecVector.decode(source))
              : archive(source, request, options, lines));
      return Optional.empty();
    } catch (TarnException fault) {
      lines.end(ErrorClass.report(fault));
      return Optional.of(fault);
    }
  }

  private static ObjectNode archive(
      ByteSource source, Request request, ReaderOptions options, JsonLines lines)
      throws IOException {
    try (TarnReader reader = TarnReader.open(source, options)) {
      if (request.frames().isEmpty()) {
        readAll(reader, request.selection(), lines);
      } else {
        seek(reader, request, lines);
      }
      ObjectNode rest = CanonicalJson.object();
      if (!lines.hasFrames()) {
        rest.putArray("frames");
      }
      return request.isWhole() ? withDocuments(reader, rest) : rest;
    }
  }

  private static void readAll(TarnReader reader, Selection selection, JsonLines lines)
      throws IOException {
    try (FrameSource frames = reader.frames(0, reader.frameCount(), 1, selection)) {
      for (Frame frame = new Frame(); frames.next(frame); ) {
        lines.frame(CanonicalJson.frame(frame));
      }
    }
    if (reader.tailDamage().isPresent()) {
      throw reader.tailDamage().get();
    }
  }

  private static void seek(TarnReader reader, Request request, JsonLines lines) throws IOException {
    for (long ordinal : request.ordinals()) {
      if (ordinal < 0 || ordinal >= reader.frameCount()) {
        throw new IllegalArgumentException(
            "the archive has " + reader.frameCount() + " frames, so no frame " + ordinal);
      }
    }
    Frame frame = new Frame();
    Selection selection = request.selection();
    for (long ordinal : request.ordinals()) {
      reader.read(ordinal, selection, frame);
      lines.frame(CanonicalJson.frame(frame));
    }
  }

  private static ObjectNode withDocuments(TarnReader reader, ObjectNode json) throws IOException {
    json.put("closed", reader.isClosedCleanly());
    json.set("metadata", DocumentJson.metadata(reader.metadata()));
    json.set("topology", reader.topology().map(DocumentJson::topology).orElse(NullNode.instance));
    ArrayNode attachments = json.putArray("attachments");
    for (Attachment file : reader.attachments()) {
      CRC32C crc = new CRC32C();
      reader.extract(file, new CheckedOutputStream(OutputStream.nullOutputStream(), crc));
      attachments.add(CanonicalJson.attachment(file.name(), file.size(), (int) crc.getValue()));
    }
    return json;
  }
}
