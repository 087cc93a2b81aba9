package org.tarn.internal.write;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.Selection;
import org.tarn.data.Topology;
import org.tarn.data.Values;
import org.tarn.internal.layout.FrameHeader;
import org.tarn.internal.read.FrameIndex;
import org.tarn.internal.read.OpenArchive;
import org.tarn.internal.read.RandomAccess;

/** Refuses frames of another system than the archive's, with {@link IllegalArgumentException}. */
final class SystemGuard {
  private final Map<String, Values> constants = new HashMap<>();
  private @Nullable Topology topology;

  /** What the next frame must have, because it starts the archive or a new part of it. */
  private OptionalLong expectedAtoms = OptionalLong.empty();

  private String expectedBy = "";

  /** Returns whether the topology is news. */
  boolean adopt(Topology other, boolean framesFollow) {
    if (topology != null && !topology.equals(other)) {
      throw new IllegalArgumentException("the archive has another topology");
    }
    if (topology != null) {
      return false;
    }
    if (expectedAtoms.isPresent()) {
      requireAtoms(other.atomCount(), "the topology has ");
    } else if (framesFollow) {
      expect(OptionalLong.of(other.atomCount()), "the topology");
    }
    topology = other;
    return true;
  }

  /** Notes what an archive ends with, to hold the next part to it. */
  void continueAfter(OpenArchive archive) throws IOException {
    long frames = archive.index().frameCount();
    if (frames > 0) {
      expect(steadyAtomCount(archive.index()), "the archive");
      remember(constantsOf(archive, frames - 1));
    }
  }

  /** Notes that the frames that were written one by one end here. */
  void continueAfter(OptionalLong steadyAtomCount) {
    expect(steadyAtomCount, "the archive");
  }

  /** Checks that an archive's frames can follow. */
  void check(OpenArchive next) throws IOException {
    if (next.index().frameCount() > 0) {
      OptionalLong atoms = steadyAtomCount(next.index());
      if (atoms.isPresent()) {
        requireAtoms(atoms.getAsLong(), "its frames have ");
      }
      checkConstants(constantsOf(next, 0));
    }
  }

  void check(Frame frame) {
    requireAtoms(frame.atomCount(), "the frame has ");
    checkConstants(frame);
  }

  /** Takes note of a frame that passed every check. */
  void accept(Frame frame) {
    expectedAtoms = OptionalLong.empty();
    remember(frame);
  }

  private void expect(OptionalLong atoms, String source) {
    expectedAtoms = atoms;
    expectedBy = source;
  }

  private void requireAtoms(long atoms, String subject) {
    if (expectedAtoms.isPresent() && expectedAtoms.getAsLong() != atoms) {
      throw new IllegalArgumentException(
          subject + atoms + " atoms, but " + expectedBy + " has " + expectedAtoms.getAsLong());
    }
  }

  private void checkConstants(Frame frame) {
    for (Values values : frame.values()) {
      Values known = constants.get(values.channel().name());
      if (known != null
          && !(known.length() == values.length()
              && known.grid().equals(values.grid())
              && ValueArrays.sameStart(known.array(), values.array(), known.length()))) {
        throw new IllegalArgumentException(
            "channel " + values.channel().name() + " is constant, but its values have changed");
      }
    }
  }

  private void remember(Frame frame) {
    for (Values values : frame.values()) {
      Channel channel = values.channel();
      if (!channel.variesByFrame() && !constants.containsKey(channel.name())) {
        Object copy = ValueArrays.copyOf(values.array(), 0, values.length());
        constants.put(
            channel.name(),
            values
                .grid()
                .map(grid -> Values.onGrid(channel, (int[]) copy, grid))
                .orElseGet(() -> Values.of(channel, copy)));
      }
    }
  }

  /** Returns the constant channels of a frame, less those that a lossy step has changed. */
  private static Frame constantsOf(OpenArchive archive, long ordinal) throws IOException {
    var losses = archive.catalog().metadata().losses();
    String[] names =
        archive.catalog().channels().stream()
            .filter(channel -> !channel.variesByFrame())
            .map(Channel::name)
            .filter(name -> losses.stream().noneMatch(loss -> loss.channel().equals(name)))
            .toArray(String[]::new);
    Frame frame = new Frame();
    new RandomAccess(archive.index(), archive.decoder())
        .read(ordinal, Selection.ALL.withChannels(names), frame);
    return frame;
  }

  /** Returns the atom count, unless the first and last sets show that it changes. */
  private static OptionalLong steadyAtomCount(FrameIndex index) throws IOException {
    long[] counts =
        Stream.of(index.setOf(0), index.setOf(index.frameCount() - 1))
            .flatMap(set -> set.columns().frames().stream())
            .mapToLong(FrameHeader::atomCount)
            .distinct()
            .toArray();
    return counts.length == 1 ? OptionalLong.of(counts[0]) : OptionalLong.empty();
  }
}
