package org.tarn.internal.parity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tarn.internal.layout.ParityGroup.Shape;

/**
 * The Reed-Solomon code of spec/parity.md, for the stripes of one group.
 *
 * <p>A stripe's shards are the coefficients of a polynomial, the last shard lowest, and its parity
 * makes x^0, x^1 and so on roots of it. Computing parity and repairing are then one task: evaluate
 * the polynomial with the unknown shards left out, and solve a small linear system for them.
 *
 * <p>The field is GF(2^64) because Horner's rule multiplies only by small powers of x, which takes
 * a few shifts of a word. Codes over GF(2^8) need a table look-up for each byte, which Java 17
 * cannot vectorise, and their short codewords cannot hold 12 parity shards at 2%.
 */
final class ReedSolomon {
  private final Shards shards;
  private final Shape shape;
  private final Gf64.Multiplier multiplier = new Gf64.Multiplier();

  /** Parity lies at the same degrees in every stripe, and a burst at nearly the same. */
  private final Map<List<Integer>, long[][]> solutions = new HashMap<>();

  ReedSolomon(Shards shards) {
    this.shards = shards;
    shape = shards.shape();
  }

  /**
   * Overwrites shards of one stripe with what the others say that they are.
   *
   * @param unknown their numbers, rising; no more than the stripe has parity shards
   */
  void solve(List<Integer> unknown) {
    long[][] sums = evaluateWithout(unknown);
    List<Integer> degrees =
        unknown.stream().map(shard -> (shape.shards() - 1 - shard) / shape.stripes()).toList();
    long[][] weights = solutions.computeIfAbsent(degrees, ReedSolomon::invertVandermonde);
    long[] words = new long[sums[0].length];
    for (int i = 0; i < unknown.size(); i++) {
      Arrays.fill(words, 0);
      for (int root = 0; root < sums.length; root++) {
        multiplier.multiplyAndAdd(words, weights[i][root], sums[root]);
      }
      shards.get(unknown.get(i)).asLongBuffer().put(words);
    }
  }

  /** Evaluates a stripe at as many roots as it has unknown shards, which count as zero. */
  private long[][] evaluateWithout(List<Integer> unknown) {
    long[] words = new long[shape.shardSize() / Long.BYTES];
    long[][] sums = new long[unknown.size()][words.length];
    int skipped = 0;
    int count = shape.shards();
    for (int shard = unknown.get(0) % shape.stripes(); shard < count; shard += shape.stripes()) {
      if (skipped < unknown.size() && unknown.get(skipped) == shard) {
        skipped++;
        Arrays.fill(words, 0);
      } else {
        shards.get(shard).asLongBuffer().get(words);
      }
      for (int root = 0; root < sums.length; root++) {
        Gf64.shiftAndAdd(sums[root], root, words);
      }
    }
    return sums;
  }

  /** Row i holds the coefficients of the polynomial that is 1 at point i and 0 at the others. */
  private static long[][] invertVandermonde(List<Integer> degrees) {
    long[] points = degrees.stream().mapToLong(degree -> Gf64.power(Gf64.X, degree)).toArray();
    long[][] rows = new long[points.length][points.length];
    for (int i = 0; i < points.length; i++) {
      long[] row = rows[i];
      long valueAtPoint = 1;
      row[0] = 1;
      for (int other = 0; other < points.length; other++) {
        if (other != i) {
          for (int j = row.length - 1; j >= 0; j--) {
            row[j] = Gf64.multiply(row[j], points[other]) ^ (j == 0 ? 0 : row[j - 1]);
          }
          valueAtPoint = Gf64.multiply(valueAtPoint, points[i] ^ points[other]);
        }
      }
      long scale = Gf64.inverse(valueAtPoint);
      Arrays.setAll(row, j -> Gf64.multiply(row[j], scale));
    }
    return rows;
  }
}
