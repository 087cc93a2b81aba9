package org.tarn.internal.check;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.tarn.codec.Codecs;
import org.tarn.internal.json.Catalog;
import org.tarn.internal.json.MetadataJson;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Contents;
import org.tarn.internal.layout.Extent;
import org.tarn.internal.layout.Footer;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.IndexPage;
import org.tarn.internal.layout.ParityBlocks;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.StoredModel;
import org.tarn.internal.read.BlockInput;
import org.tarn.internal.read.Bytes;
import org.tarn.internal.read.ContentsCollector;
import org.tarn.internal.read.PassingModels;
import org.tarn.internal.read.StreamWindow;
import org.tarn.internal.read.TileDecoder;
import org.tarn.internal.read.TopologyAssembler;
import org.tarn.internal.read.UnitWalker;
import org.tarn.io.ByteSource;
import org.tarn.io.CorruptException;
import org.tarn.io.UnknownCodecException;
import org.tarn.util.Sha256;
import org.tarn.util.Workers;

/** Reads an archive once from end to end, and holds it to every rule of the specification. */
public final class Verifier implements UnitWalker.Visitor {
  private final ByteSource source;
  private final StreamWindow window;
  private final BlockInput input;
  private final TileDecoder decoder;
  private final PassingModels models;
  private final TileChecks tiles;
  private final TopologyAssembler topology;
  private final IndexCheck index = new IndexCheck();
  private final ContentsCollector collector = new ContentsCollector(Contents.NOTHING);
  private final MessageDigest digest = Sha256.newDigest();
  private final Map<Long, Long> modelHashes = new HashMap<>();
  private final Set<String> attachmentNames = new HashSet<>();
  private Catalog catalog = Catalog.EMPTY;
  private @Nullable ByteBuffer firstTopology;
  private boolean hasParity;

  /** What a check of a valid archive found. */
  public record Result(long frames, boolean closed, boolean hasParity) {}

  public Verifier(ByteSource source, Codecs codecs, Workers workers) throws IOException {
    this.source = source;
    window = new StreamWindow(ByteSource.streamOf(source), source.name());
    input = new BlockInput(window);
    decoder = new TileDecoder(source.name(), codecs);
    models = new PassingModels(input);
    tiles = new TileChecks(input, decoder, models, workers);
    topology = new TopologyAssembler(source.name(), decoder);
  }

  /** Holds an archive to every rule that takes no codec: checksums, hashes, order and index. */
  public static void checkWithoutDecoding(ByteSource source, LongConsumer progress)
      throws IOException {
    try {
      new Verifier(source, Codecs.of(List.of()), new Workers(1)).run(progress);
    } catch (UnknownCodecException expected) {
      // It is thrown last, after all else has passed.
    }
  }

  public Result run(LongConsumer progress) throws IOException {
    UnitWalker walker = new UnitWalker(input);
    try {
      while (walker.step(this)) {
        window.release(walker.position(), digest::update);
        progress.accept(walker.position());
      }
    } finally {
      // A damaged tile that was still being decoded is the earlier fault.
      tiles.drain();
    }
    index.finish(new BlockInput(Bytes.of(source)));
    tiles.requireAllDecoded();
    return new Result(walker.frames(), walker.isClosed(), hasParity);
  }

  @Override
  public void frameSet(FrameSet set) throws IOException {
    if (!catalog.covers(set.channels(), set.columns().timeUnit(), set.columns().cellUnit())) {
      throw corrupt(set.table().offset(), "the metadata does not describe the frame set");
    }
    index.add(set);
    tiles.check(set);
  }

  @Override
  public void piece(Piece piece, long offset) throws IOException {
    collector.piece(piece, offset);
    boolean isTopology = piece.kind() == BlockKind.TOPOLOGY;
    if (!isTopology && piece.isFirst() && !attachmentNames.add(piece.name())) {
      throw corrupt(offset, "two attachments have one name");
    }
    try {
      if (isTopology) {
        checkTopology(piece, offset);
      } else {
        decoder.decode(piece, offset);
      }
    } catch (UnknownCodecException e) {
      tiles.skipped(e);
    }
  }

  private void checkTopology(Piece piece, long offset) throws IOException {
    topology.add(piece, offset);
    if (piece.isLast() && topology.bytes().length == piece.size()) {
      ByteBuffer hash = ByteBuffer.wrap(Sha256.newDigest().digest(topology.bytes()));
      if (firstTopology == null) {
        topology.parse();
        firstTopology = hash;
      } else if (!firstTopology.equals(hash)) {
        throw corrupt(offset, "the topology differs from an earlier one");
      }
    }
  }

  @Override
  public void single(BlockHeader header) throws IOException {
    collector.single(header);
    hasParity |= ParityBlocks.includes(header);
    if (header.kind() == BlockKind.MODEL) {
      StoredModel model = models.add(header).stored();
      long hash = StoredModel.of(model.codec(), model.data()).id();
      if (modelHashes.computeIfAbsent(model.id(), id -> hash) != hash) {
        throw corrupt(header.offset(), "two models that differ have one id");
      }
      return;
    }
    Block block = input.block(header);
    if (header.kind() == BlockKind.METADATA) {
      Catalog next = MetadataJson.read(block);
      if (!next.covers(catalog.channels(), catalog.timeUnit(), catalog.cellUnit())) {
        throw block.corrupt("drops or changes a channel or a unit of the one before it");
      }
      catalog = next;
    } else if (header.kind() == BlockKind.INDEX_PAGE) {
      IndexPage.read(block);
    }
  }

  @Override
  public void closing(BlockHeader contentsHeader, BlockHeader footerHeader) throws IOException {
    Block contentsBlock = input.block(contentsHeader);
    Contents contents = Contents.read(contentsBlock);
    index.noteClosing(contentsHeader.offset(), contents, collector.contents(contents.entries()));
    Block footerBlock = input.block(footerHeader);
    Footer footer = Footer.read(footerBlock);
    if (!footer.contents().equals(Extent.of(contentsHeader))) {
      throw footerBlock.corrupt("does not name the contents before it");
    }
    window.release(footerHeader.offset(), digest::update);
    if (!footer.sha256().equals(ByteBuffer.wrap(digest.digest()))) {
      throw footerBlock.corrupt("has a SHA-256 that does not match the bytes before it");
    }
  }

  private CorruptException corrupt(long offset, String problem) {
    return new CorruptException(source.name(), offset, problem);
  }
}
