package org.tarn.internal.check;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.tarn.data.FrameRange;
import org.tarn.data.RecipeBlock;
import org.tarn.internal.check.IntactBlocks.Found;
import org.tarn.internal.json.Catalog;
import org.tarn.internal.json.MetadataJson;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.EncodedTile;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.ModelReference;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.RecipeLayout;
import org.tarn.internal.layout.StoredModel;
import org.tarn.internal.layout.TileEntry;
import org.tarn.internal.layout.TiledRun;
import org.tarn.internal.read.BlockInput;
import org.tarn.internal.read.CopyFinder;
import org.tarn.internal.read.HeaderSearch.Hit;
import org.tarn.internal.work.Memory;
import org.tarn.internal.write.ArchiveOutput;
import org.tarn.io.CorruptException;

/** Writes everything that is intact in a damaged file to a new archive. */
public final class Salvage {
  private final BlockInput input;
  private final int parityShare;
  private final Survey survey = new Survey();
  private final List<FrameRange> lost = new ArrayList<>();
  private Map<Long, StoredModel> models = new HashMap<>();
  private Catalog catalog = Catalog.EMPTY;
  private boolean metadataIsLost;
  private boolean droppedRecipe;
  private long kept;

  /** The ordinals in the damaged file after the last frame that was kept, and that is known. */
  private long keptEnd;

  private long knownEnd;

  /** What was saved and what was not. */
  public record Result(
      long frames,
      List<FrameRange> lostFrames,
      boolean endIsUnknown,
      List<String> otherLosses,
      boolean mayLackRecipes) {}

  Salvage(BlockInput input, int parityShare) {
    this.parityShare = parityShare;
    this.input = input;
  }

  /** Progress counts each of the two passes as half of the file. */
  public Result run(OutputStream stream, long size, LongConsumer progress) throws IOException {
    survey.run(new IntactBlocks(input), position -> progress.accept(position / 2));
    if (!survey.foundAnything) {
      input.checkSignature();
    }
    Catalog surviving = survey.catalog;
    // Metadata near its limit may not fit once it is spelt the way this writer spells it.
    metadataIsLost = survey.foundAnything && (surviving == null || !MetadataJson.fits(surviving));
    catalog = surviving == null || metadataIsLost ? Catalog.EMPTY : surviving;
    ArchiveOutput output = new ArchiveOutput(stream, parityShare);
    output.describe(catalog, true);
    for (List<Long> positions : survey.documents.values()) {
      copyDocument(positions, output);
    }
    IntactBlocks blocks = new IntactBlocks(input);
    for (Found found; (found = blocks.next()) != null; ) {
      Block block = found.block();
      if (block != null && found.header().kind() == BlockKind.FRAME_TABLE) {
        copySet(block, found.position(), output);
      } else if (block != null && RecipeLayout.isRecipe(found.header())) {
        Optional<RecipeBlock> recipe = RecipeSalvage.renumber(block, knownEnd, keptEnd, lost);
        droppedRecipe |= recipe.isEmpty();
        if (recipe.isPresent()) {
          output.writeRecipe(recipe.get());
        }
      } else if (block != null && found.header().kind() == BlockKind.UNKNOWN) {
        output.writeSkippable(block);
      }
      progress.accept((size + found.position()) / 2);
    }
    loseUpTo(Math.max(knownEnd, survey.statedFrames));
    Result result =
        new Result(
            kept,
            lost,
            survey.endIsUnknown,
            otherLosses(),
            droppedRecipe || survey.mayHaveLostRecipes());
    output.finish(LossRecord.add(catalog, result));
    return result;
  }

  private void copyDocument(List<Long> positions, ArchiveOutput output) throws IOException {
    List<Piece> topology = new ArrayList<>();
    Piece piece = null;
    for (long position : positions) {
      piece = Piece.read(blockAt(position), piece);
      if (piece.kind() == BlockKind.TOPOLOGY) {
        topology.add(piece);
      } else {
        output.writePiece(piece);
      }
    }
    if (!topology.isEmpty()) {
      output.writeTopology(topology);
    }
  }

  private void copySet(Block table, long position, ArchiveOutput output) throws IOException {
    FrameSet set;
    List<TiledRun<EncodedTile>> runs;
    Catalog grown = catalog;
    try {
      set = FrameSet.read(table);
      knownEnd = Math.max(knownEnd, set.endFrame());
      survey.gaps.explain(table.header().offset(), set.end());
      long shift = position - table.header().offset();
      if (!input.reaches(set.end() + shift)) {
        return;
      }
      Memory.require(set.storedHeapBytes(), input.name(), "the frame set", position);
      Map<Long, StoredModel> earlier = models;
      models = new HashMap<>();
      runs = TiledRun.map(set.runs(), tile -> readTile(tile, shift, earlier));
      if (!catalog.covers(set.channels(), set.columns().timeUnit(), set.columns().cellUnit())) {
        grown = catalog.including(set);
        if (!MetadataJson.fits(grown)) {
          return;
        }
      }
    } catch (CorruptException | IllegalArgumentException e) {
      // The set is dropped, and shows as a gap in the ordinals.
      return;
    }
    catalog = grown;
    loseUpTo(set.firstFrame());
    output.describe(catalog, false);
    output.writeSet(set.columns(), runs);
    kept += set.columns().count();
    keptEnd = set.endFrame();
  }

  private EncodedTile readTile(TileEntry tile, long shift, Map<Long, StoredModel> earlier)
      throws IOException {
    Block block = blockAt(tile.extent().offset() + shift);
    if (block.header().kind() != BlockKind.TILE
        || !Extent.of(block.header()).equals(tile.extent())) {
      throw block.corrupt("is not the tile that belongs here");
    }
    ModelReference reference = tile.model();
    if (reference == null) {
      return tile.encoded(block, null);
    }
    StoredModel model = models.getOrDefault(reference.id(), earlier.get(reference.id()));
    if (model == null) {
      Long position = survey.modelPositions.get(reference.id());
      if (position == null) {
        throw block.corrupt("has lost its model");
      }
      StoredModel stored = StoredModel.read(blockAt(position));
      model = StoredModel.of(stored.codec(), stored.data());
    }
    models.put(reference.id(), model);
    return tile.encoded(block, model);
  }

  private Block blockAt(long position) throws IOException {
    Hit hit = IntactBlocks.hitAt(input, position).orElse(null);
    Block block = hit == null ? null : IntactBlocks.read(input, hit);
    if (block == null) {
      throw new CorruptException(input.name(), position, "the block is damaged");
    }
    return block;
  }

  private void loseUpTo(long ordinal) {
    if (ordinal > keptEnd) {
      lost.add(new FrameRange(keptEnd, ordinal));
    }
  }

  private boolean metadataIsOutdated() throws IOException {
    Extent erased = survey.erasedMetadata;
    return survey.metadataIsOutdated
        || (erased != null && !CopyFinder.hasCopyOfMetadata(input, erased));
  }

  private List<String> otherLosses() throws IOException {
    List<String> losses = new ArrayList<>();
    if (metadataIsLost) {
      losses.add("the metadata");
    } else if (metadataIsOutdated()) {
      losses.add("the last changes to the metadata");
    }
    boolean namesAnAttachment = false;
    for (String name : survey.knownDocuments) {
      if (!survey.documents.containsKey(name)) {
        losses.add(name.isEmpty() ? "the topology" : "the attachment " + name);
        namesAnAttachment |= !name.isEmpty();
      }
    }
    if (survey.attachmentIsDamaged && !namesAnAttachment) {
      losses.add("an attachment");
    }
    for (int kind : survey.damagedKinds) {
      losses.add("a skippable block of kind " + kind);
    }
    return losses;
  }
}
