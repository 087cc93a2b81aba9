package org.tarn.cli.internal.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tarn.cli.internal.compare.Differences.Difference;
import org.tarn.cli.internal.compare.Differences.Weight;
import org.tarn.cli.internal.io.UsageException;
import org.tarn.data.Channel;
import org.tarn.util.Quantity;
import org.tarn.util.Spelling;

/**
 * How far the other file may be from the original. The positions' amount holds for cells too, and a
 * channel without an amount must be equal.
 */
public record Tolerance(Map<String, Quantity> amounts) {
  /** Returns what lies beyond the tolerance, as phrases. */
  public List<String> breaches(Comparison c) {
    List<ChannelErrors> channels = new ArrayList<>(List.of(c.positions));
    channels.addAll(c.differences.channels());
    List<String> breaches = new ArrayList<>();
    for (ChannelErrors channel : channels) {
      if (channel.exceeds(allowed(channel.channel))) {
        breaches.add(
            channel.channel.name()
                + " differ by "
                + Findings.figure(channel.errors.max())
                + Findings.suffix(channel.channel.unit()));
      }
    }
    boolean cellsCount = c.differences.cellError(c.unit) > allowed(c.positions.channel);
    for (Difference difference : c.differences.list()) {
      if (difference.weight == Weight.FULL || (difference.weight == Weight.CELL && cellsCount)) {
        breaches.add(difference.subject + " " + difference.kind);
      }
    }
    if (c.missesFrames()) {
      breaches.add("the numbers of frames differ");
    }
    List<String> names = channels.stream().map(channel -> channel.channel.name()).toList();
    for (String name : amounts.keySet()) {
      if (breaches.isEmpty() && !names.contains(name)) {
        throw new UsageException(
            "--tolerance: the files share no channel " + Spelling.withChoices(name, names));
      }
    }
    return breaches;
  }

  private double allowed(Channel channel) {
    Quantity amount = amounts.get(channel.name());
    return amount == null ? 0 : UsageException.check("--tolerance", () -> amount.in(channel));
  }
}
