package org.tarn.internal.write;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tarn.data.RecipeBlock;
import org.tarn.internal.json.Catalog;
import org.tarn.internal.json.MetadataJson;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Contents;
import org.tarn.internal.layout.EncodedTile;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.FrameColumns;
import org.tarn.internal.layout.FrameTableWriter;
import org.tarn.internal.layout.IndexEntry;
import org.tarn.internal.layout.ModelReference;
import org.tarn.internal.layout.ParityBlocks;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.RecipeLayout;
import org.tarn.internal.layout.Signature;
import org.tarn.internal.layout.StoredModel;
import org.tarn.internal.layout.TiledRun;
import org.tarn.internal.read.ContentsCollector;

/**
 * Turns encoded units into an archive: it places models, metadata, second copies, parity and the
 * index. One thread at a time uses it.
 */
public final class ArchiveOutput {
  /**
   * News that no frame depends on waits until it would take no more than this share of the file.
   */
  private static final int BYTES_PER_METADATA_BYTE = 256;

  private final BlockOutput out;
  private final ContentsCollector collector;
  private final IndexBuilder index;
  private final SecondCopies copies;
  private Map<Long, ModelReference> listedModels = Map.of();
  private final Set<Long> sharedModels = new HashSet<>();
  private @Nullable Catalog described;
  private long nextOptionalMetadata;
  private @Nullable ParityOutput parity;
  private boolean owesParity;
  private boolean droppedParity;
  private volatile boolean hasWrittenSet;

  /** Starts an archive, with a {@link ParityShare}. */
  public ArchiveOutput(OutputStream stream, int parityShare) throws IOException {
    this(new BlockOutput(stream), Contents.NOTHING, null);
    if (parityShare > 0) {
      parity =
          new ParityOutput(
              out, parityShare, true, 0, (at, length) -> ByteBuffer.wrap(Signature.bytes()));
      parity.follow();
    }
  }

  /** Continues an archive. */
  ArchiveOutput(BlockOutput out, Contents before, @Nullable Catalog described) throws IOException {
    this.out = out;
    this.described = described;
    collector = new ContentsCollector(before);
    copies = new SecondCopies(out);
    index = new IndexBuilder(out);
    for (IndexEntry entry : before.entries()) {
      index.add(entry);
    }
  }

  /** Goes on with parity, which is owed if it does not yet cover all that the archive has. */
  void protect(ParityOutput output, boolean isOwed) {
    parity = output;
    owesParity = isOwed;
  }

  boolean owesParity() {
    return owesParity;
  }

  /**
   * Returns whether, since the last call, another archive's parity was left out and not replaced.
   */
  boolean hasDroppedParity() {
    boolean dropped = droppedParity;
    droppedParity = false;
    return dropped;
  }

  private void endUnit() throws IOException {
    if (parity != null) {
      parity.writeDue();
    }
  }

  public long bytes() {
    return out.offset();
  }

  /** Writes metadata if it has changed, unless the change can wait and is not urgent. */
  public void describe(Catalog catalog, boolean urgent) throws IOException {
    if (catalog.equals(described)) {
      return;
    }
    boolean canWait =
        described != null
            && catalog.with(described.metadata()).equals(described)
            && catalog.metadata().losses().equals(described.metadata().losses());
    if (urgent || !canWait || out.offset() >= nextOptionalMetadata) {
      ByteBuffer json = MetadataJson.write(catalog);
      writeMetadata(json);
      oweMetadata(json);
      described = catalog;
      nextOptionalMetadata = out.offset() + (long) BYTES_PER_METADATA_BYTE * json.remaining();
    }
  }

  private void writeMetadata(ByteBuffer json) throws IOException {
    collector.single(out.write(BlockKind.METADATA, json));
    endUnit();
  }

  void oweMetadata(ByteBuffer json) {
    copies.owe(BlockKind.METADATA, out.offset(), () -> writeMetadata(json));
  }

  public void writeTopology(List<Piece> pieces) throws IOException {
    writePieces(pieces);
    oweTopology(pieces);
  }

  void oweTopology(List<Piece> pieces) {
    copies.owe(BlockKind.TOPOLOGY, out.offset(), () -> writePieces(pieces));
  }

  private void writePieces(List<Piece> pieces) throws IOException {
    for (Piece piece : pieces) {
      writePiece(piece);
    }
  }

  public void writePiece(Piece piece) throws IOException {
    collector.piece(piece, writeCoded(piece.kind(), piece.bytes(), piece.payload()).offset());
    if (piece.isLast()) {
      endUnit();
    }
  }

  /** Copies a block of another archive, unless it is parity, which is of use only where it was. */
  public void writeSkippable(Block block) throws IOException {
    BlockHeader old = block.header();
    if (ParityBlocks.includes(old)) {
      droppedParity = parity == null;
      return;
    }
    out.write(old.kindCode(), old.flags(), old.codec(), old.decodedLength(), block.payload());
    endUnit();
  }

  public void writeRecipe(RecipeBlock recipe) throws IOException {
    ByteBuffer payload = RecipeLayout.payload(recipe, index.frames());
    out.write(RecipeLayout.KIND, RecipeLayout.FLAGS, 0, payload.remaining(), payload);
    endUnit();
    out.flush();
  }

  public void writeSet(FrameColumns columns, List<TiledRun<EncodedTile>> runs) throws IOException {
    placeModels(runs);
    copies.writeDue();
    FrameTableWriter layout =
        new FrameTableWriter(index.frames(), columns, listedModels.values(), runs);
    Extent table = Extent.of(out.write(BlockKind.FRAME_TABLE, layout.table()));
    for (FrameTableWriter.LabelledTile labelled : layout.tiles()) {
      writeCoded(BlockKind.TILE, labelled.tile(), labelled.label(), labelled.tile().data());
    }
    index.add(IndexEntry.ofSet(table, columns));
    copies.writeDue();
    endUnit();
    out.flush();
    hasWrittenSet = true;
  }

  /** Returns whether a whole frame set has gone from this output to the stream. */
  boolean hasWrittenSet() {
    return hasWrittenSet;
  }

  private void placeModels(List<TiledRun<EncodedTile>> runs) throws IOException {
    Map<Long, ModelReference> listed = new LinkedHashMap<>();
    for (TiledRun<EncodedTile> run : runs) {
      for (EncodedTile tile : run.tiles()) {
        StoredModel model = tile.model();
        if (model == null || listed.containsKey(model.id())) {
          continue;
        }
        ModelReference earlier = listedModels.get(model.id());
        if (earlier != null && sharedModels.add(model.id())) {
          oweModel(model, earlier.extent());
        }
        listed.put(model.id(), earlier == null ? writeModel(model) : earlier);
      }
    }
    listedModels = listed;
    sharedModels.retainAll(listed.keySet());
  }

  void oweModel(StoredModel model, Extent original) {
    copies.owe(original, original.end(), () -> writeModel(model));
  }

  private ModelReference writeModel(StoredModel model) throws IOException {
    int length = Long.BYTES + model.data().remaining();
    BlockHeader header =
        out.write(BlockKind.MODEL.code(), 0, model.codec(), length, model.payload());
    return new ModelReference(model.id(), Extent.of(header));
  }

  private BlockHeader writeCoded(BlockKind kind, EncodedTile tile, ByteBuffer... payload)
      throws IOException {
    return out.write(kind.code(), 0, tile.codec(), tile.decodedLength(), payload);
  }

  public void flush() throws IOException {
    out.flush();
  }

  public void finish(Catalog catalog) throws IOException {
    describe(catalog, true);
    copies.writeAll();
    ByteBuffer contents = collector.contents(index.root()).payload();
    if (parity != null) {
      parity.finish(parity.writeSpareContents(contents));
    }
    out.writeClosing(contents);
    out.flush();
  }
}
