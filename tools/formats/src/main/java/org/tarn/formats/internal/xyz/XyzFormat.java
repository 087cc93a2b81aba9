package org.tarn.formats.internal.xyz;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.data.Units;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.IdOrder;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.Trait;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.text.Encodings;
import org.tarn.formats.internal.text.IpiTitle;
import org.tarn.formats.internal.text.StatedUnits;
import org.tarn.formats.internal.text.TextChannels;

/** XYZ and extended XYZ: a count, a comment and a line per atom, in each frame. */
public final class XyzFormat implements Format {

  /** Creates the format. */
  public XyzFormat() {}

  @Override
  public String name() {
    return "xyz";
  }

  @Override
  public List<String> extensions() {
    return List.of("xyz", "extxyz");
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NAMES_ATOMS, Trait.ANY_CHANNEL);
  }

  @Override
  public boolean recognises(byte[] head) {
    List<String> lines = Encodings.headLines(head).stream().dropWhile(String::isBlank).toList();
    return lines.size() > 1 && CountLine.matches(lines.get(0));
  }

  @Override
  public FrameSource read(ReadContext context) throws IOException {
    return new XyzReader(context);
  }

  @Override
  public Optional<String> misreading(Metadata.Source source, Frame frame) {
    Optional<String> label = frame.get(Channel.POSITIONS).map(values -> values.channel().unit());
    String comment = TextChannels.noteOf(frame, TextChannels.COMMENT);
    if (label.isPresent() && Dialect.isOtherVectorOfCp2k(source.name(), comment)) {
      return Optional.of("its numbers are taken for positions, against its name");
    }
    return IpiTitle.inComment(comment)
        .filter(
            title ->
                label.equals(Optional.of(Units.ANGSTROM))
                    && !source.properties().containsKey(StatedUnits.PROPERTY))
        .filter(
            title ->
                frame.cell().isEmpty()
                    && !(title.channel().equals(Channel.POSITIONS)
                        && title.unit().equals(Units.ANGSTROM)))
        .map(
            title ->
                "its "
                    + title.channel()
                    + " in "
                    + title.unit()
                    + " are taken for positions in angstrom")
        .or(() -> IdOrder.misreading(frame));
  }

  @Override
  public FrameSink write(WriteContext context) {
    return new XyzWriter(context);
  }
}
