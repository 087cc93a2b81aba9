package org.tarn.internal.write;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.tarn.codec.TileType;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Units;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.EncodedTile;
import org.tarn.internal.layout.Piece;

/** Cuts a topology or an attachment into compressed pieces. */
final class PieceEncoder {
  private static final int PIECE_BYTES = 1 << 20;

  /** Takes the pieces in order. */
  interface Sink {
    void accept(Piece piece) throws IOException;
  }

  private PieceEncoder() {}

  static void encode(
      Choices choices, BlockKind kind, String name, long size, InputStream in, Sink sink)
      throws IOException {
    if (size == 0) {
      sink.accept(
          new Piece(kind, name, 0, 0, new EncodedTile(0, 0, null, ByteBuffer.allocate(0), 0)));
    }
    Channel bytes = Channel.perFrame(kind.toString(), ElementType.TEXT, 1, Units.NONE);
    TileEncoder encoder = TileEncoder.byDefault(choices, bytes, TileType.BYTES);
    for (long position = 0; position < size; position += PIECE_BYTES) {
      int length = (int) Math.min(PIECE_BYTES, size - position);
      byte[] part = in.readNBytes(length);
      if (part.length < length) {
        throw new EOFException(name + ": the attachment ends before its " + size + " bytes");
      }
      sink.accept(new Piece(kind, name, size, position, encoder.encodeBytes(part, length)));
    }
  }
}
