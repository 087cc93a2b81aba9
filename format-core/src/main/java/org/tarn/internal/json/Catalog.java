package org.tarn.internal.json;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tarn.data.Channel;
import org.tarn.data.Metadata;
import org.tarn.internal.layout.FrameSet;
import org.tarn.internal.layout.Limits;

/**
 * All that a metadata block says. A unit that no frame has used is empty.
 *
 * @param unknownKeys what a later version wrote, to be written back
 */
public record Catalog(
    Metadata metadata,
    List<Channel> channels,
    String timeUnit,
    String cellUnit,
    Map<String, Object> unknownKeys) {
  public static final Catalog EMPTY = new Catalog(Metadata.EMPTY, List.of(), "", "", Map.of());

  public Optional<Channel> channel(String name) {
    return channels.stream().filter(channel -> channel.name().equals(name)).findFirst();
  }

  public Catalog with(Metadata newMetadata) {
    return new Catalog(newMetadata, channels, timeUnit, cellUnit, unknownKeys);
  }

  /**
   * Returns a catalog that also has these channels and units.
   *
   * @throws IllegalArgumentException if they contradict those that it has
   */
  public Catalog including(List<Channel> more, String newTimeUnit, String newCellUnit) {
    Map<String, Channel> all = new LinkedHashMap<>();
    channels.forEach(channel -> all.put(channel.name(), channel));
    for (Channel channel : more) {
      Channel known = all.putIfAbsent(channel.name(), channel);
      if (known != null && !known.equals(channel)) {
        throw new IllegalArgumentException(
            "the archive holds "
                + channel.name()
                + " as "
                + describe(known)
                + ", so it cannot take them as "
                + describe(channel));
      }
    }
    if (all.size() > Limits.CHANNELS) {
      throw new IllegalArgumentException("an archive holds at most 4096 channels");
    }
    return new Catalog(
        metadata,
        List.copyOf(all.values()),
        sameUnit("times", timeUnit, newTimeUnit),
        sameUnit("cells", cellUnit, newCellUnit),
        unknownKeys);
  }

  public Catalog including(FrameSet set) {
    return including(set.channels(), set.columns().timeUnit(), set.columns().cellUnit());
  }

  /** Returns whether this catalog already has these channels and units. */
  public boolean covers(List<Channel> others, String otherTimeUnit, String otherCellUnit) {
    return (otherTimeUnit.isEmpty() || otherTimeUnit.equals(timeUnit))
        && (otherCellUnit.isEmpty() || otherCellUnit.equals(cellUnit))
        && (channels.equals(others) || new HashSet<>(channels).containsAll(others));
  }

  /** Returns the catalog of an archive that goes on with another's frames. Nothing is dropped. */
  public Catalog joinedWith(Catalog other) {
    Catalog both = including(other.channels, other.timeUnit, other.cellUnit);
    Map<String, Object> keys = new LinkedHashMap<>(unknownKeys);
    other.unknownKeys.forEach(keys::putIfAbsent);
    return new Catalog(
        join(metadata, other.metadata), both.channels, both.timeUnit, both.cellUnit, keys);
  }

  private static Metadata join(Metadata first, Metadata second) {
    List<Metadata.Source> sources = new ArrayList<>(first.sources());
    sources.addAll(second.sources());
    // A step that both parts went through was applied to each frame once.
    List<Metadata.Loss> losses = new ArrayList<>(second.losses());
    first.losses().forEach(losses::remove);
    losses.addAll(0, first.losses());
    String producer = first.producer().isEmpty() ? second.producer() : first.producer();
    Metadata joined = new Metadata(producer, sources, losses, first.user());
    for (Map.Entry<String, String> key : second.user().entrySet()) {
      joined = joined.including(key.getKey(), key.getValue());
    }
    return joined;
  }

  private static String sameUnit(String what, String known, String unit) {
    if (!known.isEmpty() && !unit.isEmpty() && !known.equals(unit)) {
      throw new IllegalArgumentException(
          "the archive holds " + what + " in " + known + ", so it cannot take them in " + unit);
    }
    return known.isEmpty() ? unit : known;
  }

  private static String describe(Channel channel) {
    return channel.components()
        + " x "
        + MetadataJson.spell(channel.type())
        + " in "
        + channel.unit()
        + (channel.variesByAtom() ? " per atom" : "")
        + (channel.variesByFrame() ? " per frame" : "");
  }
}
