package org.tarn.formats.internal.pdb;

import static org.tarn.data.ElementType.F64;
import static org.tarn.data.ElementType.I32;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.tarn.data.Channel;
import org.tarn.data.FrameSource;
import org.tarn.data.Units;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.Trait;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.text.Column;
import org.tarn.formats.internal.text.Encodings;
import org.tarn.formats.internal.text.TextChannels;

/** The PDB format, and the channels that keep what it says beyond a topology. */
public final class PdbFormat implements Format {
  static final Channel OCCUPANCY = Channel.perAtom("occupancy", F64, 1, Units.NONE);
  static final Channel B_FACTOR = Channel.perAtom("b_factor", F64, 1, "angstrom^2");
  static final Channel ANISOU = Channel.perAtom("anisou", I32, 6, "1e-4*angstrom^2");
  static final Channel HETERO = Channel.perAtom("hetero", I32, 1, Column.BOOLEAN);
  static final Channel CHAIN_END = Channel.perAtom("chain_end", I32, 1, Column.BOOLEAN);
  static final Channel ALT_LOC = TextChannels.label("alt_loc");
  static final Channel CHARGE = TextChannels.label("formal_charge");
  static final Channel HEADER = TextChannels.note("pdb_header");
  static final Channel TRAILER = TextChannels.note("pdb_trailer");

  private static final Pattern ATOM =
      Pattern.compile("(ATOM |HETAT).{25}([ \\d-]{3}[ \\d.-]{5}){2}[ \\d-]{3}[\\d.-]");
  private static final Pattern OPENING =
      Pattern.compile("HEADER|REMARK|CRYST1|COMPND|AUTHOR|ATOM  |HETATM|MODEL +\\d|TITLE +\\S");

  /** Creates the format. */
  public PdbFormat() {}

  @Override
  public String name() {
    return "pdb";
  }

  @Override
  public List<String> extensions() {
    return List.of("pdb");
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public Set<Trait> traits() {
    return Set.of(Trait.NAMES_ATOMS, Trait.STANDARD_CELL);
  }

  @Override
  public boolean recognises(byte[] head) {
    List<String> lines = Encodings.headLines(head);
    String first = lines.stream().filter(line -> !line.isBlank()).findFirst().orElse("");
    return OPENING.matcher(first).lookingAt()
        || (!first.startsWith("data_")
            && lines.stream().anyMatch(line -> ATOM.matcher(line).lookingAt()));
  }

  @Override
  public FrameSource read(ReadContext context) throws IOException {
    return new PdbReader(context);
  }

  @Override
  public FrameSink write(WriteContext context) {
    return new PdbWriter(context);
  }
}
