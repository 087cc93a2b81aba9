package org.tarn.standard.molecular.kernels;

import java.util.Arrays;
import org.tarn.standard.molecular.model.BondRule;
import org.tarn.standard.molecular.model.CircleRule;
import org.tarn.standard.molecular.model.Rule;
import org.tarn.standard.molecular.model.SumRule;

/**
 * Predicts the bonds of a batch; encoder and decoder share it. The lanes are those of the batch's
 * first rule, then those of its second, and so on. A bond's coordinates are coded in an order of
 * their own, in which they are called x, y and z.
 */
public final class Geometry {
  /**
   * Four numbers for each face. The first three are 1 if its axis is, in turn, the one after the
   * expected axis, the second after, or the expected one. The fourth is -1 for the opposite side.
   */
  private static final float[] FACE_AXES = {
    0, 0, 1, 1,
    1, 0, 0, 1,
    0, 1, 0, 1,
    1, 0, 0, -1,
    0, 1, 0, -1,
    0, 0, 1, -1
  };

  public final Lengths lengths;

  /** The predicted bond, in the tile's order of axes. */
  public final Vectors bond;

  /** The predicted bond, in the order of coding. */
  public final Vectors predicted;

  /** The axis that is coded last. */
  public final Vectors lastAxis;

  /** The second bond, the third, and their cross product. For a circle, unit vectors. */
  public final Vectors axis;

  public final Vectors spoke;
  public final Vectors normal;

  /** For a circle, 0 where the other two axes are swapped. For a sphere, -1 on an opposite face. */
  public final float[] choice;

  public int lanes;

  private final Vectors weights;
  private final Vectors faces;
  private final float[] squares;
  private final float[] scratch;

  public Geometry(int precision, int capacity) {
    lengths = new Lengths(precision);
    bond = new Vectors(capacity);
    predicted = new Vectors(capacity);
    lastAxis = new Vectors(capacity);
    axis = new Vectors(capacity);
    spoke = new Vectors(capacity);
    normal = new Vectors(capacity);
    weights = new Vectors(capacity);
    faces = new Vectors(capacity);
    choice = Vectors.column(capacity);
    squares = Vectors.column(capacity);
    scratch = Vectors.column(capacity);
  }

  /** Fills the lanes with each rule's constants and with the bonds that it names. */
  public void load(Batch batch, Window window, int from, int count) {
    lanes = 0;
    for (int i = batch.from; i < batch.to; i++) {
      BondRule rule = batch.rule(i);
      if (count <= Vectors.FEW_LANES && rule.third != Rule.NONE && !rule.usesPast()) {
        loadFew(rule, window, from, count);
        continue;
      }
      if (rule.second != Rule.NONE) {
        axis.copy(lanes, window.bonds, window.start(rule.second) + from, count);
      }
      if (rule.third != Rule.NONE) {
        spoke.copy(lanes, window.bonds, window.start(rule.third) + from, count);
      }
      if (rule instanceof CircleRule circle) {
        loadCircle(circle, window, from, count);
      } else {
        loadSum((SumRule) rule, window, from, count);
      }
      float radius = lengths.radius(rule);
      Arrays.fill(squares, lanes, lanes + count, radius * radius);
      lanes += count;
    }
  }

  /** Loads the commonest rules of a protein in a short run, in one loop. */
  private void loadFew(BondRule rule, Window window, int from, int count) {
    float x;
    float y = 0;
    float z = 0;
    if (rule instanceof SumRule sum) {
      x = lengths.weight(sum.secondWeight);
      y = lengths.weight(sum.thirdWeight);
      z = lengths.normalWeight(sum);
    } else {
      CircleRule circle = (CircleRule) rule;
      x = lengths.height(circle);
      if (!rule.hasSelector()) {
        float ring = lengths.ringRadius(circle);
        y = ring * Lengths.cosine(circle, 0);
        z = ring * Lengths.sine(circle, 0);
      }
    }
    float radius = lengths.radius(rule);
    boolean onFirstFace = rule.kind == Rule.Kind.SPHERE && !rule.hasSelector();
    Vectors bonds = window.bonds;
    int b = window.start(rule.second) + from;
    int c = window.start(rule.third) + from;
    for (int end = lanes + count; lanes < end; lanes++, b++, c++) {
      axis.set(lanes, bonds.x[b], bonds.y[b], bonds.z[b]);
      spoke.set(lanes, bonds.x[c], bonds.y[c], bonds.z[c]);
      weights.set(lanes, x, y, z);
      squares[lanes] = radius * radius;
      if (onFirstFace) {
        setFace(lanes, 0);
      }
    }
  }

  private void loadCircle(CircleRule rule, Window window, int from, int count) {
    if (rule.usesPast()) {
      window.copyPast(rule.atom, from, count, spoke, lanes);
    }
    if (rule.hasSelector()) {
      Arrays.fill(weights.x, lanes, lanes + count, lengths.height(rule));
    } else {
      setSector(lanes, rule, lengths.ringRadius(rule), 0);
      weights.fill(lanes, count, lengths.height(rule), weights.y[lanes], weights.z[lanes]);
    }
  }

  private void loadSum(SumRule rule, Window window, int from, int count) {
    if (rule.second != Rule.NONE) {
      float second = lengths.weight(rule.secondWeight);
      float third = lengths.weight(rule.thirdWeight);
      weights.fill(lanes, count, second, third, lengths.normalWeight(rule));
    }
    if (rule.kind == Rule.Kind.SPHERE && !rule.hasSelector()) {
      faces.fill(lanes, count, 0, 0, 1);
      Arrays.fill(choice, lanes, lanes + count, 1);
    }
    if (rule.usesPast()) {
      window.copyPast(rule.atom, from, count, predicted, lanes);
      Arrays.fill(scratch, lanes, lanes + count, lengths.weight(rule.pastWeight));
    }
  }

  /** Predicts the bonds of offset or sphere rules with the form of this one. */
  public void predictSums(BondRule form) {
    if (form.third != Rule.NONE) {
      normal.setCross(axis, spoke, lanes);
      bond.setSum(weights, axis, spoke, normal, lanes);
    } else if (form.second != Rule.NONE) {
      bond.setScaled(weights.x, axis, lanes);
    } else {
      bond.fill(0, lanes, 0, 0, 0);
    }
    if (form.usesPast()) {
      bond.addScaled(scratch, predicted, lanes);
    }
  }

  /** Finds, in {@link #normal}, the axis of the face that each sphere's prediction points at. */
  public void expectFaces() {
    normal.setLongestAxis(bond, lanes);
  }

  public void setFace(int lane, int face) {
    faces.set(lane, FACE_AXES[4 * face], FACE_AXES[4 * face + 1], FACE_AXES[4 * face + 2]);
    choice[lane] = FACE_AXES[4 * face + 3];
  }

  /** Orders the predictions so that the axis of each lane's face comes last. */
  public void orderByFaces() {
    lastAxis.setUncycled(faces, normal, lanes);
    predicted.setCycled(bond, lastAxis, lanes);
  }

  /** Makes the unit vectors from which circles measure their angles. */
  public void setAxes() {
    axis.normalise(lanes);
    Columns.dot(scratch, spoke, axis.x, axis.y, axis.z, lanes);
    spoke.subtractScaled(scratch, axis, lanes);
    spoke.normalise(lanes);
    normal.setCross(axis, spoke, lanes);
  }

  public void setSector(int lane, CircleRule rule, float ringRadius, int sector) {
    weights.y[lane] = ringRadius * Lengths.cosine(rule, sector);
    weights.z[lane] = ringRadius * Lengths.sine(rule, sector);
  }

  /**
   * Predicts each lane's point on its circle, and the order of coding: the bond's longest
   * coordinate last, and first the one that changes most along the circle. Afterwards {@link
   * #spoke} holds the circle's axis in that order.
   */
  public void predictOnCircles() {
    bond.setSum(weights, axis, spoke, normal, lanes);
    lastAxis.setLongestAxis(bond, lanes);
    Vectors q = predicted;
    Vectors n = spoke;
    q.setCycled(bond, lastAxis, lanes);
    n.setCycled(axis, lastAxis, lanes);
    Columns.determinant(scratch, n.z, q.y, n.y, q.z, lanes);
    Columns.determinant(choice, n.z, q.x, n.x, q.z, lanes);
    Columns.compare(choice, scratch, choice, lanes);
    Columns.swap(q.x, q.y, choice, lanes);
    Columns.swap(n.x, n.y, choice, lanes);
    Columns.determinant(scratch, n.z, q.y, n.y, q.z, lanes);
    Columns.multiplyBySign(n.z, n.z, scratch, lanes);
  }

  /** Subtracts the squares of the first coordinates from the squared radii. */
  public void fixFirst(float[] firsts) {
    Columns.subtractProduct(squares, firsts, firsts, lanes);
  }

  /** Replaces the second predictions by the circles' points that have these first coordinates. */
  public void followCircles(float[] firsts) {
    Columns.subtractProduct(weights.x, spoke.x, firsts, lanes);
    Columns.intersect(predicted.y, spoke.y, spoke.z, weights.x, squares, lanes);
  }

  /** Returns the sizes of the third coordinates, given the second ones. */
  public float[] closeSpheres(float[] seconds) {
    Columns.rootOfRest(scratch, squares, seconds, lanes);
    return scratch;
  }
}
