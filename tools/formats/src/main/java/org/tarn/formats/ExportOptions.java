package org.tarn.formats;

import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.data.Topology;

/** What a writer is told beyond the frames. Immutable. */
public final class ExportOptions {
  /** No metadata, no topology, an unknown number of frames and one thread. */
  public static final ExportOptions DEFAULT =
      new ExportOptions(Metadata.EMPTY, null, OptionalLong.empty(), 1, null);

  private final Metadata metadata;
  private final @Nullable Topology topology;
  private final OptionalLong frameCount;
  private final int threads;
  private final @Nullable Supplier<FrameSource> preview;

  private ExportOptions(
      Metadata metadata,
      @Nullable Topology topology,
      OptionalLong frameCount,
      int threads,
      @Nullable Supplier<FrameSource> preview) {
    this.preview = preview;
    this.metadata = metadata;
    this.topology = topology;
    this.frameCount = frameCount;
    this.threads = threads;
  }

  /** Returns these options with the archive's metadata, from which headers are restored. */
  public ExportOptions withMetadata(Metadata value) {
    return new ExportOptions(value, topology, frameCount, threads, preview);
  }

  /** Returns these options with the topology of the atoms that will be written. */
  public ExportOptions withTopology(Topology value) {
    return new ExportOptions(metadata, value, frameCount, threads, preview);
  }

  /** Returns these options with the number of frames to come, which some headers state. */
  public ExportOptions withFrameCount(long count) {
    if (count < 0) {
      throw new IllegalArgumentException("a file cannot have " + count + " frames");
    }
    return new ExportOptions(metadata, topology, OptionalLong.of(count), threads, preview);
  }

  /** Returns these options with a number of threads that may encode frames. */
  public ExportOptions withThreads(int count) {
    if (count < 1) {
      throw new IllegalArgumentException("at least one thread is needed, not " + count);
    }
    return new ExportOptions(metadata, topology, frameCount, count, preview);
  }

  /**
   * Returns these options with a way to look ahead at the cells of the frames to come, which need
   * no values. A LAMMPS dump is then triclinic from its first frame if any cell is tilted.
   */
  public ExportOptions withPreview(Supplier<FrameSource> frames) {
    return new ExportOptions(metadata, topology, frameCount, threads, frames);
  }

  /** Returns the way to look ahead, if there is one. */
  public Optional<Supplier<FrameSource>> preview() {
    return Optional.ofNullable(preview);
  }

  /** Returns the archive's metadata. */
  public Metadata metadata() {
    return metadata;
  }

  /** Returns the topology, if there is one. */
  public Optional<Topology> topology() {
    return Optional.ofNullable(topology);
  }

  /** Returns the number of frames to come, if it is known. */
  public OptionalLong frameCount() {
    return frameCount;
  }

  /** Returns the number of threads that may encode frames. */
  public int threads() {
    return threads;
  }
}
