package org.tarn.internal.read;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codecs;
import org.tarn.data.Frame;
import org.tarn.data.Selection;
import org.tarn.data.Topology;
import org.tarn.internal.json.Catalog;
import org.tarn.internal.json.MetadataJson;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Contents;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.work.Memory;
import org.tarn.util.Workers;

/** Reads the frames of a stream in order, and holds one frame set of it at a time. */
public final class StreamCursor implements UnitWalker.Visitor {
  private final StreamWindow window;
  private final BlockInput input;
  private final UnitWalker walker;
  private final PassingModels models;
  private final SetDecoder decoder;
  private final Selection selection;
  private final ContentsCollector collector = new ContentsCollector(Contents.NOTHING);
  private final List<PlacedPiece> topology = new ArrayList<>();
  private boolean topologyIsWhole;
  private long topologyBytes;
  private Catalog catalog = Catalog.EMPTY;
  private @Nullable DecodedSet current;
  private long ordinal;

  private record PlacedPiece(Piece piece, long offset) {}

  public StreamCursor(
      InputStream in, String name, Selection selection, Codecs codecs, Workers workers)
      throws IOException {
    this.selection = selection;
    window = new StreamWindow(in, name);
    input = new BlockInput(window);
    walker = new UnitWalker(input);
    models = new PassingModels(input);
    decoder = new SetDecoder(input, models, new TileDecoder(name, codecs), workers);
  }

  /** Reads on until there is a frame to give. Returns false at the end of the stream. */
  public boolean hasNext() throws IOException {
    if (current != null && !current.set().holds(ordinal)) {
      current.release();
      current = null;
    }
    while (current == null && walker.step(this)) {
      window.release(walker.position(), bytes -> {});
    }
    return current != null;
  }

  public boolean next(Frame frame) throws IOException {
    if (!hasNext()) {
      return false;
    }
    Objects.requireNonNull(current).fill(ordinal, frame);
    ordinal++;
    return true;
  }

  @Override
  public void frameSet(FrameSet set) throws IOException {
    models.enter(set);
    current = decoder.start(Request.whole(set, selection));
  }

  @Override
  public void piece(Piece piece, long offset) throws IOException {
    collector.piece(piece, offset);
    if (piece.kind() == BlockKind.TOPOLOGY && !topologyIsWhole) {
      topologyBytes += BlockHeader.LENGTH + piece.bytes().data().remaining();
      Memory.require(8 * topologyBytes, input.name(), "the topology", offset);
      topology.add(new PlacedPiece(piece, offset));
      topologyIsWhole = piece.isLast();
    }
  }

  @Override
  public void single(BlockHeader header) throws IOException {
    if (header.kind() == BlockKind.METADATA) {
      catalog = MetadataJson.read(input.block(header));
    } else if (header.kind() == BlockKind.MODEL) {
      models.add(header);
    }
  }

  public Catalog catalog() {
    return catalog;
  }

  public List<Contents.AttachmentEntry> attachments() {
    return collector.contents(List.of()).attachments();
  }

  public Optional<Topology> topology() throws IOException {
    if (!topologyIsWhole) {
      return Optional.empty();
    }
    TopologyAssembler assembler = new TopologyAssembler(input.name(), decoder.tiles());
    for (PlacedPiece placed : topology) {
      assembler.add(placed.piece(), placed.offset());
    }
    return Optional.of(assembler.parse());
  }

  public boolean isClosed() {
    return walker.isClosed();
  }
}
