package org.tarn.internal.write;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.EncodedTile;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.ModelReference;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.StoredModel;
import org.tarn.internal.layout.TileEntry;
import org.tarn.internal.layout.TiledRun;
import org.tarn.internal.read.LoadedModel;
import org.tarn.internal.read.OpenArchive;
import org.tarn.internal.read.UnitWalker;
import org.tarn.internal.work.Memory;
import org.tarn.io.CorruptException;

/** Copies an archive's frame sets and skippable blocks to another, without decoding them. */
final class ArchiveCopier implements UnitWalker.Visitor {
  private final OpenArchive source;
  private final ArchiveOutput output;
  private Map<ModelReference, StoredModel> models = new HashMap<>();

  ArchiveCopier(OpenArchive source, ArchiveOutput output) {
    this.source = source;
    this.output = output;
  }

  /** Returns the number of frames copied. */
  long copy() throws IOException {
    UnitWalker walker = new UnitWalker(source.input());
    walker.visitUpTo(source.directory().committed(), this);
    return walker.frames();
  }

  @Override
  public void frameSet(FrameSet set) throws IOException {
    String file = source.input().name();
    long offset = set.table().offset();
    long modelBytes = set.models().stream().mapToLong(model -> model.extent().storedLength()).sum();
    Memory.require(set.storedHeapBytes() + modelBytes, file, "the frame set", offset);
    if (!source
        .catalog()
        .covers(set.channels(), set.columns().timeUnit(), set.columns().cellUnit())) {
      throw new CorruptException(file, offset, "the metadata does not describe the frame set");
    }
    var blocks =
        source.input().fetch(set.tiles().stream().map(TileEntry::extent).toList()).iterator();
    Map<ModelReference, StoredModel> earlier = models;
    models = new HashMap<>();
    List<TiledRun<EncodedTile>> runs =
        TiledRun.map(
            set.runs(),
            tile -> {
              Block block = blocks.next().check(BlockKind.TILE);
              ModelReference reference = tile.model();
              if (reference != null && !models.containsKey(reference)) {
                StoredModel known = earlier.get(reference);
                models.put(reference, known == null ? load(tile, reference) : known);
              }
              return tile.encoded(block, models.get(reference));
            });
    output.writeSet(set.columns(), runs);
  }

  /** Names the model anew: another writer's ids need only be distinct within its own file. */
  private StoredModel load(TileEntry tile, ModelReference reference) throws IOException {
    LoadedModel loaded = new LoadedModel(source.input().fetch(List.of(reference.extent())).get(0));
    return StoredModel.of(tile.codec(), loaded.storedFor(tile).data());
  }

  @Override
  public void piece(Piece piece, long offset) {}

  @Override
  public void single(BlockHeader header) throws IOException {
    if (header.kind() == BlockKind.UNKNOWN) {
      output.writeSkippable(source.input().block(header));
    }
  }
}
