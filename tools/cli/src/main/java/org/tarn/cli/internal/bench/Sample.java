package org.tarn.cli.internal.bench;

import java.io.IOException;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Values;

/**
 * The positions and cells of a file's first frames, in memory. They are consecutive, because most
 * codecs predict a frame from those before it.
 *
 * @param frames at least one
 * @param atomsInFile the atoms of the first frame, of which a large system gives only the first
 */
public record Sample(List<Frame> frames, int atomsInFile) {
  private static final int MAX_ATOMS = 30_000;
  private static final int DEFAULT_ATOM_FRAMES = 1_000_000;
  private static final int MAX_DEFAULT_FRAMES = 4096;

  /** Reads a number of frames, or else as many as hold about a million positions. */
  public static Sample read(String name, FrameSource source, OptionalInt wanted)
      throws IOException {
    List<Frame> frames = new ArrayList<>();
    Frame frame = new Frame();
    int atomsInFile = 0;
    for (int limit = 1; frames.size() < limit && source.next(frame); ) {
      Optional<Values> positions = frame.get(Channel.POSITIONS);
      if (positions.isPresent() && frame.atomCount() > 0) {
        int atoms = Math.min(MAX_ATOMS, frame.atomCount());
        if (frames.isEmpty()) {
          atomsInFile = frame.atomCount();
          limit = wanted.orElse(Math.min(MAX_DEFAULT_FRAMES, DEFAULT_ATOM_FRAMES / atoms));
        }
        frames.add(
            new Frame(atoms).setCell(frame.cell().orElse(null)).put(head(positions.get(), atoms)));
      }
    }
    if (frames.isEmpty()) {
      throw new IOException(name + ": no frame has positions");
    }
    return new Sample(frames, atomsInFile);
  }

  private static Values head(Values values, int atoms) {
    int length = Math.min(values.length(), atoms * values.channel().components());
    Object copy = Array.newInstance(values.array().getClass().getComponentType(), length);
    System.arraycopy(values.array(), 0, copy, 0, length);
    return values
        .grid()
        .map(grid -> Values.onGrid(values.channel(), (int[]) copy, grid))
        .orElseGet(() -> Values.of(values.channel(), copy));
  }

  static Values positions(Frame frame) {
    return frame.get(Channel.POSITIONS).orElseThrow();
  }

  /** Returns the channel of the positions. */
  public Channel channel() {
    return positions(frames.get(0)).channel();
  }

  int atoms() {
    return frames.get(0).atomCount();
  }

  long atomFrames() {
    return frames.stream().mapToLong(Frame::atomCount).sum();
  }

  /** Returns the size of the positions as 32-bit floats. */
  long rawBytes() {
    return atomFrames() * channel().components() * Float.BYTES;
  }
}
