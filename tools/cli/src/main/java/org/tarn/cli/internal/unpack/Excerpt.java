package org.tarn.cli.internal.unpack;

import java.util.List;
import java.util.Optional;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.data.AtomRanges;
import org.tarn.data.Channel;
import org.tarn.data.Selection;
import org.tarn.data.Topology;
import org.tarn.formats.Topologies;
import org.tarn.util.Spelling;

/**
 * The part of an archive that the user asks for.
 *
 * @param channels the channels to read, or none to read all
 */
public record Excerpt(
    Slice frames, Optional<TimeRange> time, Optional<String> atoms, List<String> channels) {
  /** Returns whether the frames can be picked from a stream as it passes. */
  boolean suitsStream() {
    return frames.isForward() && atoms.isEmpty() && channels.isEmpty();
  }

  Selection selection(Optional<Topology> topology, List<Channel> available) {
    List<String> names = available.stream().map(Channel::name).toList();
    for (String channel : channels) {
      if (!names.contains(channel)) {
        throw new UsageException(
            "--channels: the archive has no channel " + Spelling.withChoices(channel, names));
      }
    }
    Selection selection =
        channels.isEmpty()
            ? Selection.ALL
            : Selection.ALL.withChannels(channels.toArray(String[]::new));
    if (atoms.isEmpty()) {
      return selection;
    }
    AtomRanges ranges =
        UsageException.check(
            "--atoms", () -> Topologies.select(atoms.get(), topology.orElse(null)));
    return selection.withAtoms(ranges);
  }
}
