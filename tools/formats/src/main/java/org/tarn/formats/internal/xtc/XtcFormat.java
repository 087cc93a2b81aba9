package org.tarn.formats.internal.xtc;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tarn.data.FrameSource;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.Trait;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.rescue.FrameStart;

/** XTC: big-endian frames of positions on an integer grid, each compressed by itself. */
public final class XtcFormat implements Format {
  static final int MAGIC = 1995;

  /** Marks a frame whose payload length has 64 bits. */
  static final int LONG_MAGIC = 2023;

  static final String MAGIC_PROPERTY = "magic";

  /** Frames of up to this many atoms hold plain floats. */
  static final int MAX_PLAIN_ATOMS = 9;

  @Override
  public String name() {
    return "xtc";
  }

  @Override
  public List<String> extensions() {
    return List.of("xtc");
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.STANDARD_CELL);
  }

  @Override
  public boolean recognises(byte[] head) {
    int magic = head.length < Integer.BYTES ? 0 : ByteBuffer.wrap(head).getInt();
    return magic == MAGIC || magic == LONG_MAGIC;
  }

  @Override
  public Optional<FrameStart> frameStart() {
    return Optional.of(new XtcStart());
  }

  @Override
  public FrameSource read(ReadContext context) throws IOException {
    return new XtcReader(context);
  }

  @Override
  public FrameSink write(WriteContext context) {
    return new XtcWriter(context);
  }
}
