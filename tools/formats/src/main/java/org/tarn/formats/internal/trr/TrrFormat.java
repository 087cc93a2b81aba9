package org.tarn.formats.internal.trr;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tarn.data.FrameSource;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.Signatures;
import org.tarn.formats.internal.Trait;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.rescue.FrameStart;

/** TRR: big-endian frames of uncompressed blocks, in single or double precision. */
public final class TrrFormat implements Format {
  @Override
  public String name() {
    return "trr";
  }

  @Override
  public List<String> extensions() {
    return List.of("trr");
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.STANDARD_CELL);
  }

  @Override
  public boolean recognises(byte[] head) {
    return Signatures.hasHex(head, 0, "000007c9");
  }

  @Override
  public Optional<FrameStart> frameStart() {
    return Optional.of(TrrHeader.START);
  }

  @Override
  public FrameSource read(ReadContext context) throws IOException {
    return new TrrReader(context);
  }

  @Override
  public FrameSink write(WriteContext context) {
    return new TrrWriter(context);
  }
}
