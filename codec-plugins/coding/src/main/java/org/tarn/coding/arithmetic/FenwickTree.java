package org.tarn.coding.arithmetic;

import java.util.Arrays;
import org.tarn.codec.DamagedPayloadException;

/**
 * The counts of a growing alphabet. Each operation is one descent, which both sums the counts
 * before a symbol and raises the symbol's own.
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
    int step = tree.length >> 1;
    // Rare symbols come last. Where a level holds only those, a branch skips it without waiting.
    int mostShares = total - (total >> 5);
    for (; step > 0 && tree[step] > mostShares && tree[step] > target; step >>= 1) {
      tree[step]++;
    }
    int rest = target;
    int symbol = 0;
    int sum = tree[step];
    for (; step > 0; step >>= 1) {
      // Both nodes that can come next are loaded while this one is compared.
      int node = symbol + step;
      int lower = tree[symbol + (step >> 1)];
      int upper = tree[node + (step >> 1)];
      int below = (rest - sum) >> 31;
      tree[node] = sum - below;
      rest -= sum & ~below;
      symbol = node - (step & below);
      sum = upper ^ ((lower ^ upper) & below);
    }
    in.consume(target - rest, counts[symbol]++);
    return symbol;
  }
}
