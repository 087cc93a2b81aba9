package org.tarn;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tarn.codec.Tile;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.UnitCell;
import org.tarn.internal.json.Catalog;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.EncodedTile;
import org.tarn.internal.layout.FrameColumns;
import org.tarn.internal.layout.FrameHeader;
import org.tarn.internal.layout.Limits;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.Run;
import org.tarn.internal.layout.Signature;
import org.tarn.internal.layout.StoredModel;
import org.tarn.internal.layout.TiledRun;
import org.tarn.internal.write.ArchiveOutput;

/** Archives with valid checksums that ask for far more time or memory than their size suggests. */
final class HostileArchives {
  static final Channel ENERGY = Channel.perAtom("energy", ElementType.F64, 1, "kJ/mol");
  static final Channel NAMES = Channel.perAtom("names", ElementType.TEXT, 1, "1");

  private interface Body {
    void write(ArchiveOutput out) throws IOException;
  }

  private HostileArchives() {}

  private static byte[] archive(Body body) throws IOException {
    Catalog catalog = Catalog.EMPTY.including(List.of(ENERGY, NAMES), "", "nm");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ArchiveOutput out = new ArchiveOutput(bytes, 0);
    out.describe(catalog, true);
    body.write(out);
    out.finish(catalog);
    return bytes.toByteArray();
  }

  /** Returns a tile of {@link BombCodec}, whose one byte says what it does. */
  static EncodedTile tile(int atoms, int decodedLength, char action, StoredModel model) {
    return new EncodedTile(
        atoms, BombCodec.ID, model, ByteBuffer.wrap(new byte[] {(byte) action}), decodedLength);
  }

  /** Returns one frame that is made of tiles. */
  static byte[] frame(Channel channel, int count, IntFunction<EncodedTile> tile)
      throws IOException {
    List<EncodedTile> tiles = IntStream.range(0, count).mapToObj(tile).toList();
    long atoms = tiles.stream().mapToLong(EncodedTile::atoms).sum();
    FrameColumns columns = new FrameColumns(List.of(header(atoms, Optional.empty())), "", "");
    Run run = new Run(channel, List.of(0), false, null);
    return archive(out -> out.writeSet(columns, List.of(new TiledRun<>(run, tiles))));
  }

  /** Returns sets of 65,536 frames that have a cell and no channel: a hundred bytes each. */
  static byte[] emptyFrames(int sets, long atoms) throws IOException {
    FrameHeader header = header(atoms, Optional.of(UnitCell.orthorhombic(1, 1, 1, "nm")));
    FrameColumns columns =
        new FrameColumns(Collections.nCopies(Limits.FRAMES_PER_SET, header), "", "nm");
    return archive(
        out -> {
          for (int set = 0; set < sets; set++) {
            out.writeSet(columns, List.of());
          }
        });
  }

  private static FrameHeader header(long atoms, Optional<UnitCell> cell) {
    return new FrameHeader(atoms, OptionalLong.empty(), OptionalDouble.empty(), cell);
  }

  /** Returns a topology that states a size, and has as many pieces as its text fills. */
  static byte[] topology(String json, long size) throws IOException {
    byte[] text = json.getBytes(UTF_8);
    return archive(
        out -> {
          for (int at = 0; at < size; at += Tile.MAX_VALUES) {
            int length = (int) Math.min(Tile.MAX_VALUES, size - at);
            EncodedTile part =
                at + length > text.length
                    ? tile(length, length, '0', null)
                    : new EncodedTile(length, 0, null, ByteBuffer.wrap(text, at, length), length);
            out.writePiece(new Piece(BlockKind.TOPOLOGY, "", size, at, part));
          }
        });
  }

  static byte[] attachments(int count) throws IOException {
    EncodedTile nothing = new EncodedTile(0, 0, null, ByteBuffer.allocate(0), 0);
    return archive(
        out -> {
          for (int i = 0; i < count; i++) {
            out.writePiece(new Piece(BlockKind.ATTACHMENT, "a" + i, 0, 0, nothing));
          }
        });
  }

  /** Returns an unfinished archive of metadata blocks. */
  static byte[] metadata(String... documents) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(Signature.bytes());
    for (String json : documents) {
      byte[] text = json.getBytes(UTF_8);
      int crc = BlockHeader.crc(ByteBuffer.wrap(text));
      file.writeBytes(
          new BlockHeader(1, 0, 0, file.size(), text.length, text.length, crc).toBytes().array());
      file.writeBytes(text);
    }
    return file.toByteArray();
  }

  /** Returns nothing but headers of padding: each out of place, or each up to the file's end. */
  static byte[] headers(int count, boolean overlapping) {
    ByteBuffer file =
        ByteBuffer.allocate(Signature.LENGTH + count * BlockHeader.LENGTH).put(Signature.bytes());
    while (file.hasRemaining()) {
      int length = overlapping ? file.remaining() - BlockHeader.LENGTH : 0;
      file.put(
          new BlockHeader(10, 0, 0, overlapping ? file.position() : 0, length, length, 0)
              .toBytes());
    }
    return file.array();
  }
}
