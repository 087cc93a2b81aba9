package org.tarn.coding.arithmetic;

import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;

/**
 * The counts of a growing alphabet. Each operation is one descent without branches, which both sums
 * the counts before a symbol and raises the symbol's own.
 */
final class FenwickTree {
  /** The symbol that announces a value not seen before. */
  static final int ESCAPE = 0;

  /** Node {@code n} sums the {@code n & -n} symbols before symbol {@code n}. */
  private int[] nodes = new int[2];

  private int[] counts = new int[2];
  private int symbols;
  private int total;

  FenwickTree() {
    addSymbol();
  }

  /** Adds a symbol with a count of 1, and returns it. */
  int addSymbol() {
    if (symbols == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * symbols);
      counts = Arrays.copyOf(counts, 2 * symbols);
      nodes[symbols] = total;
    }
    raise(symbols);
    return symbols++;
  }

  /** Writes a symbol and counts it. */
  void write(int symbol, RangeEncoder out) {
    int count = counts[symbol];
    int shares = total;
    out.write(raise(symbol), count, shares);
  }

  /** Counts a symbol, and returns the sum of the counts before it. */
  private int raise(int symbol) {
    int[] tree = nodes;
    int before = 0;
    for (int step = tree.length >> 1; step > 0; step >>= 1) {
      int node = (symbol & -step) | step;
      int passed = -(symbol & step) >> 31;
      int sum = tree[node];
      before += sum & passed;
      tree[node] = sum + 1 + passed;
    }
    counts[symbol]++;
    total++;
    return before;
  }

  /** Reads a symbol and counts it. */
  int read(RangeDecoder in) throws DamagedPayloadException {
    int[] tree = nodes;
    int target = in.peek(total++);
    int rest = target;
    int symbol = 0;
    for (int step = tree.length >> 1; step > 0; step >>= 1) {
      int sum = tree[symbol + step];
      int passed = (sum - rest - 1) >> 31;
      tree[symbol + step] = sum + 1 + passed;
      rest -= sum & passed;
      symbol += step & passed;
    }
    in.consume(target - rest, counts[symbol]++);
    return symbol;
  }
}
