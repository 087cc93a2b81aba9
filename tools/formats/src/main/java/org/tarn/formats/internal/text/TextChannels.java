package org.tarn.formats.internal.text;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tarn.data.Channel;
import org.tarn.data.ElementType;
import org.tarn.data.Frame;
import org.tarn.data.Units;
import org.tarn.data.Values;
import org.tarn.formats.internal.IdOrder;

/** The channels that several text formats share. */
public final class TextChannels {
  /** The numbers that a file gives its atoms. */
  public static final Channel ID = Channel.perAtom("id", ElementType.I64, 1, Units.NONE);

  /** The title line of a GRO frame. */
  public static final Channel TITLE = note("title");

  /** The comment line of an XYZ frame. */
  public static final Channel COMMENT = note("comment");

  /** The first column of an XYZ frame. */
  public static final Channel SPECIES = label("species");

  /** Chemical symbols. */
  public static final Channel ELEMENT = label("element");

  private TextChannels() {}

  /** Returns a channel of one text per frame. */
  public static Channel note(String name) {
    return Channel.perFrame(name, ElementType.TEXT, 1, Units.NONE);
  }

  /** Returns a channel of one text per atom. */
  public static Channel label(String name) {
    return Channel.perAtom(name, ElementType.TEXT, 1, Units.NONE);
  }

  /** Gives a frame a text, unless that is empty. */
  public static void putNote(Frame frame, Channel channel, String text) {
    if (!text.isEmpty()) {
      frame.put(channel, new String[] {text});
    }
  }

  /** Returns a frame's text, or the empty one. */
  public static String noteOf(Frame frame, Channel channel) {
    return find(frame, channel).map(values -> values.strings()[0]).orElse("");
  }

  /** Returns the text that a GRO or PDB frame is titled with: its title, or else its comment. */
  public static String titleOf(Frame frame) {
    String title = noteOf(frame, TITLE);
    return title.isEmpty() ? IpiTitle.withoutUnits(noteOf(frame, COMMENT)) : title;
  }

  /** Returns the ids of a frame's atoms, whatever their width; null if it has none. */
  public static long @Nullable [] ids(Frame frame) {
    return IdOrder.ids(frame.get(ID.name()).orElse(null));
  }

  /** Returns a frame's values of a channel's name, if they also have its type and shape. */
  public static Optional<Values> find(Frame frame, Channel like) {
    return frame
        .get(like.name())
        .filter(
            values -> {
              Channel found = values.channel();
              return (found.type() == like.type()
                      || (found.type().isFloat() && like.type().isFloat()))
                  && found.components() == like.components()
                  && found.variesByAtom() == like.variesByAtom();
            });
  }
}
