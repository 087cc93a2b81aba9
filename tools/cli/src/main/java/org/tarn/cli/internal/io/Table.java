package org.tarn.cli.internal.io;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows of text that are printed in aligned columns. */
public final class Table {
  private final List<List<String>> rows = new ArrayList<>();

  /** Adds a row. The last cell of a row does not widen its column. */
  public Table add(Object... cells) {
    rows.add(Arrays.stream(cells).map(cell -> Terminal.printable(cell.toString())).toList());
    return this;
  }

  /** Prints the rows on standard output. */
  public void print(Terminal terminal) throws IOException {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int i = 0; i < row.size() - 1; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < row.size(); i++) {
        line.append(row.get(i))
            .append(" ".repeat(Math.max(0, widths[i] - row.get(i).length()) + 2));
      }
      terminal.print(line.toString().stripTrailing());
    }
  }
}
