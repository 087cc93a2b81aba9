package org.tarn.formats;

import java.nio.ByteOrder;
import java.util.Arrays;

/** Builds DCD files of three atoms. Coordinate k of atom a in frame f is 100 f + 10 a + k. */
final class DcdFile {
  final long[] control = new long[20];
  ByteOrder order = ByteOrder.LITTLE_ENDIAN;
  int markerWidth = 4;
  String kind = "CORD";
  String title = "* A TITLE";
  double stepSize = 0.0409097;
  int frames = 3;
  int atoms = 3;
  double[] cell = {};
  long[] free = {1, 2, 3};

  DcdFile() {
    control[0] = 3;
    control[1] = 500;
    control[2] = 500;
    control[19] = 24;
  }

  DcdFile withCell(int version, double... numbers) {
    control[10] = 1;
    control[19] = version;
    cell = numbers;
    return this;
  }

  byte[] toArray() {
    Bytes file = new Bytes(order);
    int width = control[19] == 0 ? 8 : 4;
    add(
        file,
        new Bytes(order)
            .text(kind)
            .ints(Arrays.copyOf(control, 9))
            .reals(width, stepSize)
            .ints(Arrays.copyOfRange(control, 9 + width / 4, 20)));
    add(file, new Bytes(order).ints(1).text(title + " ".repeat(80 - title.length())));
    add(file, new Bytes(order).ints(atoms));
    if (control[8] > 0) {
      add(file, new Bytes(order).ints(free));
    }
    for (int frame = 0; frame < frames; frame++) {
      if (cell.length > 0) {
        add(file, new Bytes(order).reals(8, cell));
      }
      for (int axis = 0; axis < 3 + control[11] + control[12]; axis++) {
        Bytes record = new Bytes(order);
        for (long atom : frame == 0 ? new long[] {1, 2, 3} : free) {
          record.floats(100.0 * frame + 10.0 * (double) (atom - 1) + axis);
        }
        add(file, record);
      }
    }
    return file.toArray();
  }

  private void add(Bytes file, Bytes record) {
    byte[] bytes = record.toArray();
    file.integers(markerWidth, bytes.length).raw(bytes).integers(markerWidth, bytes.length);
  }
}
