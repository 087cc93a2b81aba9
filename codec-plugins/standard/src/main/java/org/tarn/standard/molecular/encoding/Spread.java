package org.tarn.standard.molecular.encoding;

/** The mean and standard deviation of some numbers. */
public final class Spread {
  private double sum;
  private double squares;
  private int count;

  public void add(double value) {
    sum += value;
    squares += value * value;
    count++;
  }

  public double mean() {
    return sum / count;
  }

  /** Returns the least deviation that there can be once so many numbers have been added in all. */
  public double leastDeviation(int total) {
    return deviation() * Math.sqrt((count - 1.0) / Math.max(1, total - 1));
  }

  public double deviation() {
    return Math.sqrt(Math.max(0, squares - sum * sum / count) / Math.max(1, count - 1));
  }
}
