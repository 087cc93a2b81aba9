package org.tarn.formats;

import java.io.IOException;
import org.tarn.data.FrameSource;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.ReadOnlyFormat;
import org.tarn.formats.internal.Signatures;
import org.tarn.formats.internal.h5md.H5mdReader;
import org.tarn.formats.internal.hdf5.Hdf5File;
import org.tarn.formats.internal.hdf5.Hdf5Frames;
import org.tarn.formats.internal.netcdf.MdtrajFile;
import org.tarn.formats.internal.netcdf.Netcdf4File;

/**
 * The trajectories that live in HDF5: H5MD, MDTraj's and NetCDF-4. The first bytes do not tell them
 * apart, so they are one format, and the property {@code layout} says which a file is. No class of
 * jHDF is loaded until a file is read.
 */
final class Hdf5Format implements ReadOnlyFormat {
  @Override
  public String name() {
    return "hdf5";
  }

  @Override
  public boolean isRestorable() {
    return false;
  }

  /** A block for the user, of 512 bytes or a doubling of that, may come before the signature. */
  @Override
  public boolean recognises(byte[] head) {
    for (int offset = 0; offset < head.length; offset = Math.max(512, 2 * offset)) {
      if (Signatures.hasHex(head, offset, "894844460d0a1a0a")) {
        return true;
      }
    }
    return false;
  }

  @Override
  public FrameSource read(ReadContext context) throws IOException {
    return Hdf5Frames.open(context, file -> frames(file, context));
  }

  private static FrameSource frames(Hdf5File file, ReadContext context) throws IOException {
    if (H5mdReader.recognises(file)) {
      context.properties().put("layout", "H5MD");
      return new H5mdReader(file, context);
    }
    if (Netcdf4File.recognises(file)) {
      context.properties().put("layout", "NetCDF-4");
      return Netcdf4File.read(file, context);
    }
    if (MdtrajFile.recognises(file)) {
      context.properties().put("layout", "MDTraj");
      return MdtrajFile.read(file, context);
    }
    throw new FormatException(
        context.name(), "this HDF5 file is no trajectory of H5MD, MDTraj or Amber's NetCDF-4");
  }
}
