package org.tarn.cli.internal.bench;

import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.tarn.cli.internal.io.Trajectory;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;

/** Passes a file's frames on, and finds how many of its bytes an atom takes. */
public final class SourceMeter implements FrameSource {
  /** Readers read ahead of their frames, by an amount that is small beside this. */
  private static final long ENOUGH_BYTES = 32 << 20;

  /** The reader of an HDF5 file seeks and counts no bytes, so only its end gives a size. */
  private static final long MOST_POSITIONS = 200_000_000;

  /**
   * What the file takes as it is.
   *
   * @param bytesPerAtom for an atom in a frame; empty if that could not be found
   * @param otherChannels what it holds for each atom beside the positions
   */
  public record Size(String format, OptionalDouble bytesPerAtom, List<String> otherChannels) {}

  private final Trajectory file;
  private final Set<String> otherChannels = new TreeSet<>();
  private long positions;
  private long firstPositions;
  private long firstBytes;
  private boolean ended;

  /** Takes a file of which no frame was read, and leaves closing it to the caller. */
  public SourceMeter(Trajectory file) {
    this.file = file;
  }

  @Override
  public boolean next(Frame frame) throws IOException {
    ended = ended || !file.next(frame);
    if (ended) {
      return false;
    }
    frame.values().stream()
        .map(values -> values.channel())
        .filter(channel -> channel.variesByAtom() && !channel.name().equals(Channel.POSITIONS))
        .forEach(channel -> otherChannels.add(channel.name()));
    positions += frame.get(Channel.POSITIONS).isPresent() ? frame.atomCount() : 0;
    if (firstPositions == 0) {
      firstPositions = positions;
      firstBytes = file.bytesRead();
    }
    return true;
  }

  /** Reads on, to the end of a small file or far enough into a large one. */
  public Size finish() {
    OptionalDouble bytesPerAtom;
    try {
      bytesPerAtom = measure();
    } catch (IOException damageAfterTheSample) {
      bytesPerAtom = OptionalDouble.empty();
    }
    return new Size(file.format(), bytesPerAtom, List.copyOf(otherChannels));
  }

  private OptionalDouble measure() throws IOException {
    for (Frame frame = new Frame(); next(frame); ) {
      long bytes = file.bytesRead() - firstBytes;
      if (bytes >= ENOUGH_BYTES && positions > firstPositions) {
        return OptionalDouble.of((double) bytes / (double) (positions - firstPositions));
      }
      if (positions > MOST_POSITIONS) {
        return OptionalDouble.empty();
      }
    }
    return OptionalDouble.of((double) file.bytesRead() / (double) positions);
  }

  @Override
  public void close() {}
}
