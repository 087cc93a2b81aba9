package org.tarn.internal.write;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Metadata;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.RecipeBlock;
import org.tarn.data.Topology;
import org.tarn.data.UnitCell;
import org.tarn.data.Values;
import org.tarn.internal.json.Catalog;
import org.tarn.internal.json.MetadataJson;
import org.tarn.internal.json.TopologyJson;
import org.tarn.internal.layout.Block;
import org.tarn.internal.layout.BlockHeader;
import org.tarn.internal.layout.BlockKind;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.layout.RecipeLayout;
import org.tarn.internal.read.Directory;
import org.tarn.internal.read.OpenArchive;
import org.tarn.io.ByteSource;
import org.tarn.io.CorruptException;
import org.tarn.util.Sha256;
import org.tarn.util.Workers;

/**
 * The state of one writer. Each operation checks its arguments before it changes anything, so a
 * refusal leaves the writer usable; after any other failure it writes nothing more.
 */
public final class ArchiveWriter {
  private final OutputStream stream;
  private final Choices choices;
  private final Workers workers;
  private final FrameEncoder encoder;
  private final SetBuffer buffer;
  private final SystemGuard guard = new SystemGuard();
  private final Attachments attachments = new Attachments();
  private final WaitingRecipes recipes = new WaitingRecipes();
  private final ArchiveOutput output;
  private final SetPipeline pipeline;

  /** Losses of frames that were there before: the same step on new frames is no second step. */
  private final List<Loss> inheritedLosses = new ArrayList<>();

  /** The length of the closed archive that is being continued, or -1, and what it said. */
  private final long closedLength;

  private final Catalog closedCatalog;

  private Catalog catalog;
  private long frames;
  private long lastAtomCount = -1;
  private boolean atomCountVaries;
  private boolean usable = true;
  private boolean revertsSets;

  private interface Change {
    void make() throws IOException;
  }

  /** Starts an archive, or continues the one that the stream, an {@link ArchiveFile}, holds. */
  public ArchiveWriter(
      OutputStream stream,
      Optional<OpenArchive> existing,
      Choices choices,
      Metadata metadata,
      Workers workers)
      throws IOException {
    this.stream = stream;
    this.choices = choices;
    this.workers = workers;
    encoder = new FrameEncoder(choices);
    buffer = new SetBuffer(choices.framesPerSet());
    catalog = Catalog.EMPTY.with(metadata);
    if (existing.isPresent()) {
      OpenArchive archive = existing.get();
      catalog = archive.catalog().joinedWith(catalog);
      inheritedLosses.addAll(archive.catalog().metadata().losses());
      frames = archive.index().frameCount();
      archive.readTopology().ifPresent(topology -> guard.adopt(topology, frames == 0));
      guard.continueAfter(archive);
      attachments.adopt(archive);
      KeptCodecs.warnIfOutsideProfile(archive, choices);
    }
    MetadataJson.write(catalog);
    Topology topology = choices.topology();
    boolean topologyIsNew = topology != null && guard.adopt(topology, frames == 0);
    output =
        existing.isPresent()
            ? Resumption.resume(existing.get(), (ArchiveFile) stream, choices.parityShare())
            : new ArchiveOutput(stream, choices.parityShare());
    pipeline = new SetPipeline(output, workers);
    closedLength =
        existing
            .map(OpenArchive::directory)
            .filter(Directory::closed)
            .map(Directory::committed)
            .orElse(-1L);
    closedCatalog = existing.map(OpenArchive::catalog).orElse(Catalog.EMPTY);
    if (topology != null && topologyIsNew) {
      writeTopology(topology);
    }
  }

  public void write(Frame frame) throws IOException {
    requireUsable();
    Catalog grown = grownFor(frame);
    guard.check(frame);
    List<SetBuffer.Prepared> channels = encoder.prepare(frame);
    change(
        () -> {
          pipeline.collectFinished();
          if (buffer.lacksRoomFor(channels.size())) {
            seal(false);
          }
          catalog = grown;
          guard.accept(frame);
          buffer.add(frame, channels);
          frames++;
          atomCountVaries |= lastAtomCount >= 0 && lastAtomCount != frame.atomCount();
          lastAtomCount = frame.atomCount();
          if (buffer.isFull()) {
            seal(false);
          }
        });
  }

  private Catalog grownFor(Frame frame) {
    List<Channel> channels = new ArrayList<>(frame.values().size());
    for (Values values : frame.values()) {
      channels.add(values.channel());
    }
    String timeUnit = frame.time().isPresent() ? frame.timeUnit() : "";
    String cellUnit = frame.cell().map(UnitCell::unit).orElse("");
    return catalog.covers(channels, timeUnit, cellUnit)
        ? catalog
        : catalog.including(channels, timeUnit, cellUnit);
  }

  public void attach(String name, long size, InputStream in) throws IOException {
    requireUsable();
    attachments.requireFree(name);
    change(
        () -> {
          takeOutput();
          attachments.write(name, size, in, choices, output);
          output.flush();
        });
  }

  public Optional<String> attachOnce(String name, ByteSource bytes) throws IOException {
    requireUsable();
    Optional<String> free =
        attachments.nameFor(name, Sha256.of(ByteSource.streamOf(bytes)::transferTo));
    if (free.isPresent()) {
      attach(free.get(), bytes.size(), ByteSource.streamOf(bytes));
    }
    return free;
  }

  public void addRecipe(RecipeBlock block) throws IOException {
    requireUsable();
    RecipeLayout.requireFit(block, frames);
    change(
        () -> {
          recipes.add(block);
          if (buffer.isEmpty()) {
            takeOutput();
            recipes.release(pipeline, output);
          } else if (recipes.isFull()) {
            seal(false);
          }
        });
  }

  public void copyFrom(OpenArchive source) throws IOException {
    requireUsable();
    Catalog joined = catalog.joinedWith(TornEnd.recordedIn(source));
    MetadataJson.write(joined);
    Optional<Topology> topology = source.readTopology();
    if (lastAtomCount >= 0) {
      guard.continueAfter(atomCountVaries ? OptionalLong.empty() : OptionalLong.of(lastAtomCount));
      lastAtomCount = -1;
    }
    guard.check(source);
    boolean topologyIsNew = topology.isPresent() && guard.adopt(topology.get(), false);
    change(
        () -> {
          seal(false);
          catalog = joined;
          inheritedLosses.addAll(source.catalog().metadata().losses());
          takeOutput();
          if (topologyIsNew) {
            writeTopology(topology.get());
          }
          attachments.copyAll(source, output);
          frames += new ArchiveCopier(source, output).copy();
          guard.continueAfter(source);
          if (output.hasDroppedParity() && choices.parityShare() == ParityShare.AS_BEFORE) {
            choices.warnings().accept(source.input().name() + " has parity, and its copy has none");
          }
        });
    TornEnd.warning(source).ifPresent(choices.warnings());
    KeptCodecs.warnIfOutsideProfile(source, choices);
  }

  public void copyUnknownFrom(OpenArchive source) throws IOException {
    requireUsable();
    Catalog joined =
        catalog.joinedWith(
            new Catalog(Metadata.EMPTY, List.of(), "", "", source.catalog().unknownKeys()));
    MetadataJson.write(joined);
    catalog = joined;
    for (BlockHeader header : UnknownBlocks.of(source, choices.warnings())) {
      try {
        Block block = source.input().block(header);
        change(
            () -> {
              takeOutput();
              output.writeSkippable(block);
            });
      } catch (CorruptException e) {
        choices.warnings().accept(e.getMessage() + ", and is not kept");
      }
    }
  }

  private void writeTopology(Topology topology) throws IOException {
    byte[] json = TopologyJson.write(topology);
    List<Piece> pieces = new ArrayList<>();
    InputStream in = new ByteArrayInputStream(json);
    PieceEncoder.encode(choices, BlockKind.TOPOLOGY, "", json.length, in, pieces::add);
    takeOutput();
    output.writeTopology(pieces);
  }

  /** Waits for the sets in flight, and makes sure that metadata comes before other blocks. */
  private void takeOutput() throws IOException {
    pipeline.drain();
    output.describe(catalog(), false);
  }

  private void seal(boolean urgent) throws IOException {
    if (!buffer.isEmpty()) {
      pipeline.submit(buffer.seal(), this::catalog, urgent);
      recipes.release(pipeline, output);
    }
  }

  public void flush() throws IOException {
    requireUsable();
    change(
        () -> {
          seal(true);
          pipeline.drain();
          output.describe(catalog(), true);
          output.flush();
          sync();
        });
  }

  /** Has a failure take back the frame sets that were added to a closed archive, too. */
  public void revertOnFailure() {
    revertsSets = true;
  }

  /**
   * Finishes the archive, unless something has failed. Then its finished sets stay readable, and a
   * closed archive that has gained none is as it was.
   */
  public void close() throws IOException {
    try (stream;
        workers) {
      try {
        finish();
      } finally {
        if (output.hasWrittenSet() && !revertsSets && stream instanceof ArchiveFile file) {
          file.keep();
        }
      }
    }
  }

  private void finish() throws IOException {
    if (!usable) {
      pipeline.settle();
      return;
    }
    usable = false;
    seal(true);
    pipeline.drain();
    if (hasNews()) {
      output.finish(catalog());
      sync();
    }
    choices.check().summarise();
  }

  /** Sources that gave no frame are no reason to touch a closed archive. */
  private boolean hasNews() {
    Metadata metadata = catalog.metadata().withSources(closedCatalog.metadata().sources());
    return output.bytes() != closedLength
        || output.owesParity()
        || !metadata.equals(closedCatalog.metadata());
  }

  private void sync() throws IOException {
    if (stream instanceof ArchiveFile file) {
      file.sync();
      file.keep();
    }
  }

  /** Returns the catalog with this writer's own losses. */
  public Catalog catalog() {
    Metadata metadata = catalog.metadata();
    for (Loss loss : encoder.losses()) {
      metadata = inheritedLosses.contains(loss) ? metadata : metadata.withLoss(loss);
    }
    String producer = metadata.producer();
    return catalog.with(producer.isEmpty() ? metadata.withProducer(Producer.NAME) : metadata);
  }

  /** Returns the metadata without this writer's own losses, which it looks after. */
  public Metadata givenMetadata() {
    return catalog.metadata();
  }

  public void setMetadata(Metadata metadata) {
    requireUsable();
    MetadataJson.write(catalog.with(metadata));
    catalog = catalog.with(metadata);
  }

  public long frameCount() {
    return frames;
  }

  public long bytesWritten() {
    return output.bytes();
  }

  private void requireUsable() {
    if (!usable) {
      throw new IllegalStateException("the writer is closed, or has failed");
    }
  }

  private void change(Change change) throws IOException {
    usable = false;
    change.make();
    usable = true;
  }
}
