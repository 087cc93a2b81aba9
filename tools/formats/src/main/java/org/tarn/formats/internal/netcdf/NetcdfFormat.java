package org.tarn.formats.internal.netcdf;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tarn.data.Channel;
import org.tarn.data.Frame;
import org.tarn.data.FrameSource;
import org.tarn.data.Metadata;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.IdOrder;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.Signatures;
import org.tarn.formats.internal.Trait;
import org.tarn.formats.internal.WriteContext;

/** The Amber convention in NetCDF's classic encodings: CDF-1, CDF-2 and CDF-5. */
public final class NetcdfFormat implements Format {
  @Override
  public String name() {
    return "netcdf";
  }

  @Override
  public List<String> extensions() {
    return List.of("nc", "ncdf", "netcdf", "ncrst");
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.COUNTS_FRAMES, Trait.STANDARD_CELL, Trait.ANY_CHANNEL);
  }

  @Override
  public boolean recognises(byte[] head) {
    return Signatures.hasText(head, 0, "CDF\1")
        || Signatures.hasText(head, 0, "CDF\2")
        || Signatures.hasText(head, 0, "CDF\5");
  }

  @Override
  public FrameSource read(ReadContext context) throws IOException {
    return new NetcdfReader(context);
  }

  @Override
  public Optional<String> misreading(Metadata.Source source, Frame frame) {
    // A frame that has lost its positions to --channels has a step, which 1.0 did not find.
    boolean lacksPositions =
        frame.step().isEmpty()
            && frame.get(Channel.POSITIONS).isEmpty()
            && frame.get(Amber.UNWRAPPED).isPresent();
    return lacksPositions
        ? Optional.of("its unwrapped coordinates are not its positions")
        : IdOrder.misreading(frame);
  }

  @Override
  public FrameSink write(WriteContext context) {
    return new NetcdfWriter(context);
  }
}
