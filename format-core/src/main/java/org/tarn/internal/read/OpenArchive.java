package org.tarn.internal.read;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codecs;
import org.tarn.data.Topology;
import org.tarn.internal.json.Catalog;
import org.tarn.internal.json.MetadataJson;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Contents.AttachmentEntry;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.Piece;
import org.tarn.io.ByteSource;
import org.tarn.io.CorruptException;
import org.tarn.io.TruncatedException;
import org.tarn.util.Workers;

/** An archive that can seek, with what reading any part of it needs. */
public record OpenArchive(
    BlockInput input,
    Directory directory,
    Catalog catalog,
    FrameIndex index,
    SetDecoder decoder,
    CopyFinder copies) {

  /** Told of the pieces of a topology or an attachment, in order. */
  public interface PieceVisitor {
    void visit(Piece piece, long offset) throws IOException;
  }

  /** Opens an archive for a writer, which must not build on damage and so uses no second copy. */
  public static OpenArchive open(ByteSource source, Codecs codecs, Workers workers)
      throws IOException {
    return open(source, codecs, workers, null);
  }

  public static OpenArchive open(
      ByteSource source, Codecs codecs, Workers workers, @Nullable Consumer<String> warnings)
      throws IOException {
    BlockInput input = new BlockInput(Bytes.of(source));
    Directory directory = Directory.open(input, source.size());
    CopyFinder copies = new CopyFinder(input, warnings);
    Extent metadata = directory.contents().metadata();
    return new OpenArchive(
        input,
        directory,
        metadata == null ? Catalog.EMPTY : MetadataJson.read(metadata(input, metadata, copies)),
        new FrameIndex(input, directory.contents().entries(), directory.committed()),
        new SetDecoder(
            input, new ModelCache(input, copies), new TileDecoder(input.name(), codecs), workers),
        copies);
  }

  private static Block metadata(BlockInput input, Extent extent, CopyFinder copies)
      throws IOException {
    try {
      return input.block(extent, BlockKind.METADATA);
    } catch (CorruptException fault) {
      return copies.metadata(extent, fault);
    }
  }

  public Optional<Topology> readTopology() throws IOException {
    TopologyAssembler assembler = new TopologyAssembler(input.name(), decoder.tiles());
    try {
      if (!visitTopology(assembler::add)) {
        return Optional.empty();
      }
    } catch (CorruptException fault) {
      copies.topology(offset -> visitPieces(offset, "", -1, assembler::add), fault);
    }
    return Optional.of(assembler.parse());
  }

  /** Returns false if there is no topology. */
  public boolean visitTopology(PieceVisitor visitor) throws IOException {
    long offset = directory.contents().topologyOffset();
    if (offset != 0) {
      visitPieces(offset, "", -1, visitor);
    }
    return offset != 0;
  }

  public void visitAttachment(AttachmentEntry entry, PieceVisitor visitor) throws IOException {
    visitPieces(entry.offset(), entry.name(), entry.size(), visitor);
  }

  public void extract(AttachmentEntry entry, OutputStream out) throws IOException {
    visitAttachment(entry, (piece, offset) -> out.write(decoder.tiles().decode(piece, offset)));
  }

  /** Only a topology has an empty name, and the contents does not give its size. */
  private void visitPieces(long start, String name, long size, PieceVisitor visitor)
      throws IOException {
    Piece piece = null;
    for (long offset = start; piece == null || !piece.isLast(); ) {
      Block block = pieceBlock(offset);
      piece = Piece.read(block, piece);
      if (!piece.name().equals(name) || (size >= 0 && piece.size() != size)) {
        throw block.corrupt("is not the one that the contents names");
      }
      visitor.visit(piece, offset);
      offset = block.header().end();
    }
  }

  private Block pieceBlock(long offset) throws IOException {
    try {
      return input.block(input.header(offset));
    } catch (TruncatedException e) {
      throw new CorruptException(input.name(), offset, "a piece runs past the end of the file", e);
    }
  }
}
