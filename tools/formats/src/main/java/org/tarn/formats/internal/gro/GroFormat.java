package org.tarn.formats.internal.gro;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.tarn.data.FrameSource;
import org.tarn.formats.internal.Format;
import org.tarn.formats.internal.FrameSink;
import org.tarn.formats.internal.ReadContext;
import org.tarn.formats.internal.Trait;
import org.tarn.formats.internal.WriteContext;
import org.tarn.formats.internal.text.Encodings;

/** The GRO format of GROMACS: a title, a count, atoms in fixed columns and a box, per frame. */
public final class GroFormat implements Format {
  /** The header property with the most decimals that positions had. */
  static final String DECIMALS = "decimals";

  /** The columns of a position that are not decimals. */
  static final int WHOLE_COLUMNS = 5;

  /** Where each number of the box line goes among the cell's nine. */
  private static final int[] BOX_ORDER = {0, 4, 8, 1, 2, 3, 5, 6, 7};

  private static final Pattern COUNT = Pattern.compile("\\s*+\\d++\\s*+");
  private static final Pattern ATOM =
      Pattern.compile("[ \\d-]{4}[ \\d].{10}[ \\d*]{5}[ \\d-]{1,12}\\.\\d");
  private static final Pattern BOX = Pattern.compile("\\s*+[\\d.]++\\s++[\\d.]++\\s++[\\d.]");

  /** Creates the format. */
  public GroFormat() {}

  static int cellIndex(int boxField) {
    return BOX_ORDER[boxField];
  }

  @Override
  public String name() {
    return "gro";
  }

  @Override
  public List<String> extensions() {
    return List.of("gro");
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
    if (lines.size() < 3 || !COUNT.matcher(lines.get(1)).matches()) {
      return false;
    }
    boolean numberTitle = COUNT.matcher(lines.get(0)).matches();
    if (lines.get(1).strip().equals("0")) {
      return !numberTitle && BOX.matcher(lines.get(2)).lookingAt();
    }
    // A file that ends in its first atom has only its first two lines to go by.
    return ATOM.matcher(lines.get(2)).lookingAt() || (lines.size() == 3 && !numberTitle);
  }

  @Override
  public FrameSource read(ReadContext context) throws IOException {
    return new GroReader(context);
  }

  @Override
  public FrameSink write(WriteContext context) {
    return new GroWriter(context);
  }
}
