package org.tarn.formats.internal.xyz;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.tarn.data.FrameSource;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.Trait;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.text.Encodings;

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
  public FrameSink write(WriteContext context) {
    return new XyzWriter(context);
  }
}
