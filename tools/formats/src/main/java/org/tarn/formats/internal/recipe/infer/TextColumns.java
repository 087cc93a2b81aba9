package org.tarn.formats.internal.recipe.infer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tarn.data.Channel;
import org.tarn.data.Values;
import org.tarn.formats.internal.recipe.FrameValues;
import org.tarn.formats.internal.recipe.Lane;
import org.tarn.formats.internal.recipe.Op;
import org.tarn.formats.internal.recipe.Origin;

/** The columns of a text file, bound to the values of the frame at hand. */
final class TextColumns {
  private static final int MOST_SCALAR_COMPONENTS = 64;

  final List<TextColumn> byAtom = new ArrayList<>();
  final List<TextColumn> scalars = new ArrayList<>();
  final List<TextColumn> notes = new ArrayList<>();
  private final Map<Origin, TextColumn> known = new HashMap<>();

  /** Returns whether the columns that vary by atom are those of the frame before. */
  boolean bind(FrameValues values) {
    List<TextColumn> before = List.copyOf(byAtom);
    byAtom.clear();
    scalars.clear();
    notes.clear();
    for (Values held : values.frame().values()) {
      Channel channel = held.channel();
      for (int i = 0; channel.variesByAtom() && i < channel.components(); i++) {
        bind(new Origin(channel.name(), i), values);
      }
    }
    values.scalars(MOST_SCALAR_COMPONENTS).forEach(origin -> bind(origin, values));
    return before.equals(byAtom);
  }

  private void bind(Origin origin, FrameValues values) {
    Lane lane = values.lane(origin);
    // Each column may need a slot.
    if (lane != null && (known.size() < Op.SLOTS || known.containsKey(origin))) {
      TextColumn column = known.computeIfAbsent(origin, key -> new TextColumn(origin, lane));
      column.lane = lane;
      (lane.variesByAtom() ? byAtom : lane.isText() ? notes : scalars).add(column);
    }
  }
}
