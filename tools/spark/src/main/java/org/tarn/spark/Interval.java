package org.tarn.spark;

import java.util.Arrays;
import org.apache.spark.sql.sources.And;
import org.apache.spark.sql.sources.EqualTo;
import org.apache.spark.sql.sources.Filter;
import org.apache.spark.sql.sources.GreaterThan;
import org.apache.spark.sql.sources.GreaterThanOrEqual;
import org.apache.spark.sql.sources.In;
import org.apache.spark.sql.sources.LessThan;
import org.apache.spark.sql.sources.LessThanOrEqual;
import org.apache.spark.sql.sources.Or;

/** Bounds, with both ends, that hold every value of a column which a filter lets through. */
record Interval(double low, double high) {
  static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  private static final Interval EMPTY = new Interval(ALL.high, ALL.low);

  static Interval of(String column, Filter... filters) {
    return Arrays.stream(filters).map(f -> ofOne(column, f)).reduce(ALL, Interval::intersect);
  }

  private static Interval ofOne(String column, Filter filter) {
    if (filter instanceof And and) {
      return of(column, and.left(), and.right());
    }
    if (filter instanceof Or or) {
      return ofOne(column, or.left()).hull(ofOne(column, or.right()));
    }
    if (!Arrays.equals(filter.references(), new String[] {column})) {
      return ALL;
    }
    if (filter instanceof EqualTo equal) {
      return at(equal.value());
    } else if (filter instanceof In in) {
      return Arrays.stream(in.values()).map(Interval::at).reduce(EMPTY, Interval::hull);
    } else if (filter instanceof GreaterThan above) {
      return new Interval(at(above.value()).low, ALL.high);
    } else if (filter instanceof GreaterThanOrEqual above) {
      return new Interval(at(above.value()).low, ALL.high);
    } else if (filter instanceof LessThan below) {
      return new Interval(ALL.low, at(below.value()).high);
    } else if (filter instanceof LessThanOrEqual below) {
      return new Interval(ALL.low, at(below.value()).high);
    }
    return ALL;
  }

  private static Interval at(Object literal) {
    double value = literal instanceof Number number ? number.doubleValue() : Double.NaN;
    if (Double.isNaN(value)) {
      return ALL;
    }
    // A long that large may have been rounded on its way to a double.
    return Math.abs(value) < 0x1p53
        ? new Interval(value, value)
        : new Interval(Math.nextDown(value), Math.nextUp(value));
  }

  private Interval intersect(Interval other) {
    return new Interval(Math.max(low, other.low), Math.min(high, other.high));
  }

  private Interval hull(Interval other) {
    return new Interval(Math.min(low, other.low), Math.max(high, other.high));
  }
}
