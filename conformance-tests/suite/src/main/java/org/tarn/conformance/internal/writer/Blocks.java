package org.tarn.conformance.internal.writer;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.List;
import org.tarn.conformance.internal.dump.ValueBytes;
import org.tarn.util.Sha256;

/** The bytes of a file, which grows block by block. */
final class Blocks {
  static final byte[] SIGNATURE = HexFormat.of().parseHex("895441524e0d0a01");
  static final int HEADER = 32;

  /** The names of the kinds from 1 on, as the fields of lies start. */
  private static final List<String> KINDS =
      List.of(
          "metadata",
          "topology",
          "attachment",
          "model",
          "table",
          "tile",
          "page",
          "contents",
          "footer",
          "padding");

  record Place(long offset, long storedLength) {}

  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final Lies lies;

  Blocks(Lies lies) {
    this(lies, SIGNATURE);
  }

  Blocks(Lies lies, byte[] start) {
    this.lies = lies;
    out.writeBytes(start);
  }

  Place write(String kind, byte[] payload) {
    return write(kind, 0, payload, payload.length);
  }

  Place write(String kind, int codec, byte[] payload, long decodedLength) {
    return write(kind, KINDS.indexOf(kind) + 1, 0, codec, payload, decodedLength);
  }

  Place write(String name, int kind, int flags, int codec, byte[] payload, long decodedLength) {
    Place place = new Place(size(), payload.length);
    Fields header =
        new Fields(lies, name + ".header")
            .fixed("sync", 4, 0x9C6274F3L)
            .fixed("kind", 1, kind)
            .fixed("flags", 1, flags)
            .fixed("codec", 2, codec)
            .fixed("offset", 8, place.offset())
            .fixed("stored_length", 4, payload.length)
            .fixed("decoded_length", 4, decodedLength)
            .fixed("payload_crc", 4, ValueBytes.crc32c(payload));
    out.writeBytes(header.fixed("header_crc", 4, ValueBytes.crc32c(header.toBytes())).toBytes());
    out.writeBytes(lies.apply(name + ".after_crc", payload));
    return place;
  }

  int size() {
    return out.size();
  }

  byte[] toBytes() {
    return out.toByteArray();
  }

  static byte[] sha256(byte[] bytes) {
    return Sha256.newDigest().digest(bytes);
  }
}
