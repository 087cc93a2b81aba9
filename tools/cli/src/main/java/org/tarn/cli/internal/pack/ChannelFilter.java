package org.tarn.cli.internal.pack;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tarn.cli.internal.io.Terminal;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.data.Frame;
import org.tarn.data.Metadata.Loss;
import org.tarn.data.Values;
import org.tarn.util.Spelling;

/** Keeps the wanted channels. A channel may start in any frame, so names are judged at the end. */
final class ChannelFilter {
  private final List<String> wanted;
  private final Set<String> seen = new LinkedHashSet<>();
  private final List<Loss> losses = new ArrayList<>();

  /** Takes the names to keep, or none to keep all. */
  ChannelFilter(List<String> wanted) {
    this.wanted = wanted;
  }

  /** Returns whether the frame lost a channel. */
  boolean apply(Frame frame) {
    int before = frame.values().size();
    for (Values values : frame.values()) {
      String name = values.channel().name();
      if (seen.add(name) && !keeps(name)) {
        losses.add(Loss.dropped(name, "by --channels"));
      }
    }
    for (String name : seen) {
      if (!keeps(name)) {
        frame.remove(name);
      }
    }
    return frame.values().size() < before;
  }

  private boolean keeps(String name) {
    return wanted.isEmpty() || wanted.contains(name);
  }

  /** Returns the channels that were first left out since the last call. */
  List<Loss> takeLosses() {
    List<Loss> taken = List.copyOf(losses);
    losses.clear();
    return taken;
  }

  /** Refuses a wanted channel that never came, since a misspelt name would lose the real one. */
  void finish(Set<String> configured, Terminal terminal) {
    for (String name : wanted) {
      if (!seen.contains(name)) {
        throw new UsageException(
            "--channels: the input has no channel " + Spelling.withChoices(name, seen));
      }
    }
    for (String name : configured) {
      if (!seen.contains(name)) {
        terminal.warn(
            "an option had no effect: the input has no channel "
                + Spelling.withChoices(name, seen));
      } else if (!keeps(name)) {
        terminal.warn("an option had no effect: --channels leaves out " + name);
      }
    }
  }
}
