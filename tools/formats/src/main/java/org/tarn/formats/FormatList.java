package org.tarn.formats;

import java.util.List;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.amber.MdcrdFormat;
import org.tarn.formats.internal.amber.RestartFormat;
import org.tarn.formats.internal.dcd.DcdFormat;
import org.tarn.formats.internal.gro.GroFormat;
import org.tarn.formats.internal.lammps.LammpsFormat;
import org.tarn.formats.internal.netcdf.NetcdfFormat;
import org.tarn.formats.internal.pdb.PdbFormat;
import org.tarn.formats.internal.trr.TrrFormat;
import org.tarn.formats.internal.xtc.XtcFormat;
import org.tarn.formats.internal.xyz.XyzFormat;

/** Every format, in the order in which they are tried: those with a signature come first. */
final class FormatList {
  static final List<Format> ALL =
      List.of(
          // Binary formats.
          new XtcFormat(),
          new TrrFormat(),
          new DcdFormat(),
          new NetcdfFormat(),
          new Hdf5Format(),

          // Text formats. A GRO title may look like an XYZ count, and either like a PDB record.
          new LammpsFormat(),
          new RestartFormat(),
          new MdcrdFormat(),
          new GroFormat(),
          new XyzFormat(),
          new PdbFormat());

  private FormatList() {}
}
