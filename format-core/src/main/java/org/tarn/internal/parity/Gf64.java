package org.tarn.internal.parity;

/** The field GF(2^64) modulo x^64 + x^4 + x^3 + x + 1. Bit i of a long stands for x^i. */
final class Gf64 {
  static final long X = 2;

  private Gf64() {}

  /** Multiplies by x^bits, for 0 to 60 bits. */
  private static long shift(long value, int bits) {
    long overflow = value >>> 1 >>> (63 - bits);
    // x^64 = x^4 + x^3 + x + 1 = (x + 1)(x^3 + 1)
    long folded = overflow ^ (overflow << 1);
    return (value << bits) ^ folded ^ (folded << 3);
  }

  static long multiply(long a, long b) {
    long product = 0;
    for (int bit = Long.SIZE - 1; bit >= 0; bit--) {
      product = shift(product, 1) ^ (a & -(b >>> bit & 1));
    }
    return product;
  }

  /** The exponent is unsigned. */
  static long power(long base, long exponent) {
    long result = 1;
    long square = base;
    for (long rest = exponent; rest != 0; rest >>>= 1) {
      result = (rest & 1) == 0 ? result : multiply(result, square);
      square = multiply(square, square);
    }
    return result;
  }

  static long inverse(long value) {
    return power(value, -2L);
  }

  /**
   * Sets each sum to {@code sum * x^bits + addend}. Nearly all the time goes here. It is shifts and
   * XORs at one index of both arrays, which the JIT compiler turns into vector instructions.
   */
  static void shiftAndAdd(long[] sums, int bits, long[] addends) {
    for (int i = 0; i < sums.length; i++) {
      // shift(), written out: the first compiler would call it for every word.
      long value = sums[i];
      long overflow = value >>> 1 >>> (63 - bits);
      long folded = overflow ^ (overflow << 1);
      sums[i] = (value << bits) ^ folded ^ (folded << 3) ^ addends[i];
    }
  }

  /** Multiplies arrays by any constant, through a table for each byte of a word. */
  static final class Multiplier {
    private final long[] products = new long[Long.BYTES << Byte.SIZE];

    /** Adds {@code factor * value} to each sum. */
    void multiplyAndAdd(long[] sums, long factor, long[] values) {
      tabulate(factor);
      long[] table = products;
      for (int i = 0; i < sums.length; i++) {
        long value = values[i];
        long sum = sums[i];
        for (int part = 0; part < Long.BYTES; part++) {
          sum ^= table[(part << Byte.SIZE) + ((int) (value >>> (part * Byte.SIZE)) & 0xFF)];
        }
        sums[i] = sum;
      }
    }

    private void tabulate(long factor) {
      long term = factor;
      for (int base = 0; base < products.length; base += 1 << Byte.SIZE) {
        for (int bit = 1; bit < 1 << Byte.SIZE; bit <<= 1) {
          for (int lower = 0; lower < bit; lower++) {
            products[base + bit + lower] = products[base + lower] ^ term;
          }
          term = shift(term, 1);
        }
      }
    }
  }
}
