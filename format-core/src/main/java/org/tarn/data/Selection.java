package org.tarn.data;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The atoms and channels to read. Tiles that hold none of them are not touched. Immutable. */
public final class Selection {
  /** Every atom of every channel. */
  public static final Selection ALL = new Selection(AtomRanges.ALL, null);

  private final AtomRanges atoms;
  private final @Nullable Set<String> channels;

  private Selection(AtomRanges atoms, @Nullable Set<String> channels) {
    this.atoms = atoms;
    this.channels = channels;
  }

  /** Returns this selection with only these atoms. A frame gives those of them that it has. */
  public Selection withAtoms(AtomRanges atoms) {
    return new Selection(atoms, channels);
  }

  /** Returns this selection with only these channels. With none, frames hold no values. */
  public Selection withChannels(String... names) {
    return new Selection(atoms, Set.copyOf(List.of(names)));
  }

  /** Returns the selected atoms. */
  public AtomRanges atoms() {
    return atoms;
  }

  /** Returns whether a channel is selected. */
  public boolean includes(String channel) {
    return channels == null || channels.contains(channel);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Selection selection
        && atoms.equals(selection.atoms)
        && Objects.equals(channels, selection.channels);
  }

  @Override
  public int hashCode() {
    return Objects.hash(atoms, channels);
  }
}
