package org.tarn.internal.check;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.tarn.internal.check.IntactBlocks.Found;
import org.tarn.internal.json.Catalog;
import org.tarn.internal.json.MetadataJson;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Contents;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.Footer;
import org.tarn.internal.layout.IndexEntry;
import org.tarn.internal.layout.Limits;
import org.tarn.internal.layout.ParityBlocks;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.RecipeLayout;
import org.tarn.internal.layout.Signature;
import org.tarn.internal.layout.StoredModel;
import org.tarn.io.CorruptException;

/** The first pass over a damaged file: where its models and documents are, and how it ends. */
final class Survey {
  final Map<Long, Long> modelPositions = new HashMap<>();

  /** The positions of the pieces of each whole attachment, and under "" of the topology. */
  final Map<String, List<Long>> documents = new LinkedHashMap<>();

  /** The attachments that the file is known to have had, and "" if it had a topology. */
  final Set<String> knownDocuments = new LinkedHashSet<>();

  /** The kinds of skippable block, parity apart, of which one is damaged. */
  final Set<Integer> damagedKinds = new TreeSet<>();

  final Gaps gaps = new Gaps();
  @Nullable Catalog catalog;
  boolean foundAnything;
  boolean attachmentIsDamaged;

  /** Whether a later and different document than {@link #catalog} is known to be damaged. */
  boolean metadataIsOutdated;

  /** The metadata that a contents names after {@link #catalog}, if no header was found for it. */
  @Nullable Extent erasedMetadata;

  /** The number of frames that the last intact contents gives. */
  long statedFrames;

  /** Whether a frame table may have been destroyed after the last one that can be read. */
  boolean endIsUnknown;

  private @Nullable BlockHeader metadata;
  private @Nullable Piece openPiece;
  private List<Long> openPositions = new ArrayList<>();
  private long lastMetadataOffset;
  private long nextOffset = Signature.LENGTH;
  private boolean afterContents;
  private boolean hasRecipes;
  private long firstTable;

  void run(IntactBlocks blocks, LongConsumer progress) throws IOException {
    for (Found found; (found = blocks.next()) != null; ) {
      foundAnything = true;
      boolean wasUnknown = endIsUnknown;
      endIsUnknown |= found.afterGap();
      Piece previous = found.afterGap() ? null : openPiece;
      openPiece = null;
      try {
        if (found.block() == null) {
          noteDamaged(found.header());
        } else {
          note(found, found.block(), previous, wasUnknown);
        }
      } catch (CorruptException e) {
        noteDamaged(found.header());
      }
      if (found.header().kind() == BlockKind.METADATA) {
        lastMetadataOffset = found.header().offset();
      }
      notePlace(found.header());
      progress.accept(found.position());
    }
    endIsUnknown |= blocks.endsRagged() && !afterContents;
  }

  private void notePlace(BlockHeader header) {
    gaps.add(nextOffset, header.offset());
    nextOffset = header.end();
    hasRecipes |= RecipeLayout.isRecipe(header);
    if (header.kind() == BlockKind.FRAME_TABLE && firstTable == 0) {
      firstTable = header.offset();
    } else if (header.kind() == BlockKind.CONTENTS) {
      gaps.explain(header.end(), header.end() + Footer.BLOCK_LENGTH);
    }
  }

  /** A recipe ends behind its frames, so damage before the first set cannot take all of it. */
  boolean mayHaveLostRecipes() {
    return endIsUnknown
        || damagedKinds.contains(RecipeLayout.KIND)
        || gaps.mayHideBlocksAfter(hasRecipes ? 0 : firstTable);
  }

  private void explain(Extent block) {
    gaps.explain(block.offset(), block.end());
  }

  private void note(Found found, Block block, @Nullable Piece previous, boolean wasUnknown)
      throws IOException {
    BlockKind kind = found.header().kind();
    afterContents = kind == BlockKind.CONTENTS;
    switch (kind) {
      case METADATA -> {
        catalog = MetadataJson.read(block);
        metadata = found.header();
        metadataIsOutdated = false;
        erasedMetadata = null;
      }
      case MODEL -> modelPositions.putIfAbsent(StoredModel.read(block).id(), found.position());
      case TOPOLOGY, ATTACHMENT -> notePiece(Piece.read(block, previous), found.position());
      case FRAME_TABLE -> endIsUnknown = false;
      case CONTENTS -> noteContents(Contents.read(block));
      case FOOTER -> {
        Extent contents = Footer.read(block).contents();
        explain(contents);
        // Only the contents can lie between the last block and the footer that names that place.
        if (contents.offset() == nextOffset) {
          endIsUnknown = wasUnknown;
        }
      }
      default -> {}
    }
  }

  private void notePiece(Piece piece, long position) {
    knownDocuments.add(piece.name());
    if (piece.isFirst()) {
      openPositions = new ArrayList<>();
    }
    openPositions.add(position);
    if (!piece.isLast()) {
      openPiece = piece;
    } else if (piece.name().isEmpty() || attachmentCount() < Limits.ATTACHMENTS) {
      documents.putIfAbsent(piece.name(), openPositions);
    }
  }

  private int attachmentCount() {
    return documents.size() - (documents.containsKey("") ? 1 : 0);
  }

  private void noteContents(Contents contents) {
    statedFrames = IndexEntry.frameCount(contents.entries());
    endIsUnknown = false;
    attachmentIsDamaged = false;
    Extent last = contents.metadata();
    metadataIsOutdated |=
        metadata != null && last != null && last.storedLength() != metadata.storedLength();
    if (last != null && last.offset() > lastMetadataOffset) {
      erasedMetadata = last;
    }
    if (last != null) {
      explain(last);
    }
    contents.entries().forEach(entry -> explain(entry.extent()));
    contents.attachments().forEach(attachment -> knownDocuments.add(attachment.name()));
    if (contents.topologyOffset() != 0) {
      knownDocuments.add("");
    }
  }

  private void noteDamaged(BlockHeader header) {
    BlockKind kind = header.kind();
    metadataIsOutdated |=
        kind == BlockKind.METADATA
            && metadata != null
            && header.payloadCrc() != metadata.payloadCrc();
    afterContents = kind == BlockKind.CONTENTS || kind == BlockKind.FOOTER;
    endIsUnknown |= kind == BlockKind.FRAME_TABLE;
    attachmentIsDamaged |= kind == BlockKind.ATTACHMENT;
    if (kind == BlockKind.UNKNOWN && !ParityBlocks.includes(header)) {
      damagedKinds.add(header.kindCode());
    }
    if (kind == BlockKind.TOPOLOGY) {
      knownDocuments.add("");
    }
  }
}
