package org.tarn.formats.internal.xyz;

import java.io.IOException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.CellGeometry;
import org.tarn.formats.internal.text.Fields;
import org.tarn.formats.internal.text.Line;

/**
 * The first line of a frame. After the count, PQ and QMCFC write the cell in angstrom: three
 * lengths, and three angles unless the cell has right angles.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record CountLine(int atoms, double @Nullable [] cell) {
  private static final Pattern FORM =
      Pattern.compile("\\s*+\\d++((\\s++[\\d.]++([eE][-+]?\\d++)?){3}){0,2}\\s*+");

  static boolean matches(String text) {
    return FORM.matcher(text).matches();
  }

  static CountLine read(Line line, Fields fields) throws IOException {
    int count = fields.split();
    if (count != 4 && count != 7) {
      return new CountLine(line.atomCount(), null);
    }
    int atoms = line.atomCount(fields.to(0));
    double[] shape = {0, 0, 0, 90, 90, 90};
    for (int field = 1; field < count; field++) {
      shape[field - 1] = fields.finite(field, "the cell after the atom count");
    }
    if (shape[0] == 0 && shape[1] == 0 && shape[2] == 0) {
      return new CountLine(atoms, null);
    }
    double[] vectors =
        CellGeometry.fromDegrees(shape)
            .orElseThrow(() -> line.error("no cell has these lengths and angles"));
    return new CountLine(atoms, vectors);
  }
}
