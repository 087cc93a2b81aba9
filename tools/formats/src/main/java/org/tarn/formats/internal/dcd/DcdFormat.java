package org.tarn.formats.internal.dcd;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.Trait;
import org.tarn.formats.internal.WriteContext;

/** DCD: Fortran records with a header, then the x, y and z of each frame. */
public final class DcdFormat implements Format {
  @Override
  public String name() {
    return "dcd";
  }

  @Override
  public List<String> extensions() {
    return List.of("dcd");
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.COUNTS_FRAMES, Trait.STANDARD_CELL);
  }

  @Override
  public boolean recognises(byte[] head) {
    return RecordInput.markerWidth(head) > 0;
  }

  @Override
  public FrameSource read(ReadContext context) throws IOException {
    return new DcdReader(context);
  }

  @Override
  public Optional<String> misreading(Metadata.Source source, Frame frame) {
    Map<String, String> header = source.properties();
    boolean tookAkma =
        DcdHeader.isFromCp2k(header.getOrDefault(DcdTitle.PROPERTY, ""))
            && !header.containsKey(DcdClock.UNIT_PROPERTY);
    return tookAkma && !header.containsKey(DcdClock.RETIMED_PROPERTY) && frame.time().isPresent()
        ? Optional.of("its times are 48.9 times too large")
        : Optional.empty();
  }

  @Override
  public FrameSink write(WriteContext context) {
    return new DcdWriter(context);
  }
}
