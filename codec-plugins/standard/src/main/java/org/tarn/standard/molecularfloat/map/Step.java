package org.tarn.standard.molecularfloat.map;

import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.Tile;
import org.tarn.coding.PayloadReader;
import org.tarn.coding.PayloadWriter;

/**
 * An operation that was done to numbers before they were stored.
 *
 * @param narrows whether its result is rounded to a float
 */
public record Step(Operation operation, double operand, boolean narrows) {
  /** In the order of their codes. */
  public enum Operation {
    MULTIPLY,
    DIVIDE,
    ADD,
    CELL
  }

  /** Turns fractions of the frame's cell into positions. */
  public static final Step CELL = new Step(Operation.CELL, 0, false);

  private static final int NARROWS = 4;

  public static Step times(double factor, boolean narrows) {
    return new Step(Operation.MULTIPLY, factor, narrows);
  }

  public static Step over(double divisor, boolean narrows) {
    return new Step(Operation.DIVIDE, divisor, narrows);
  }

  static Step read(PayloadReader in) throws DamagedPayloadException {
    int code = in.u8();
    if (code >= 2 * NARROWS) {
      throw new DamagedPayloadException("a step has the unknown code " + code);
    }
    Operation operation = Operation.values()[code % NARROWS];
    Step step = new Step(operation, operation == Operation.CELL ? 0 : in.f64(), code >= NARROWS);
    if (!step.isValid()) {
      throw new DamagedPayloadException("a step has the operand " + step.operand);
    }
    return step;
  }

  @SuppressWarnings("EnumOrdinal") // The format fixes the order.
  void write(PayloadWriter out) {
    out.u8(operation.ordinal() + (narrows ? NARROWS : 0));
    if (operation != Operation.CELL) {
      out.f64(operand);
    }
  }

  /** Returns by how much the step stretches numbers, leaving a cell aside. */
  public double factor() {
    return switch (operation) {
      case MULTIPLY -> operand;
      case DIVIDE -> 1 / operand;
      case ADD, CELL -> 1;
    };
  }

  boolean isValid() {
    return operation == Operation.CELL || (Double.isFinite(operand) && operand != 0);
  }

  /** Does the step to the first numbers of an array, which belong to one frame of a tile. */
  public void apply(double[] numbers, int count, Tile tile, int frame) {
    switch (operation) {
      case MULTIPLY -> multiply(numbers, count, operand);
      case DIVIDE -> divide(numbers, count, operand);
      case ADD -> add(numbers, count, operand);
      case CELL -> Fractions.toPositions(numbers, count, tile.cell(frame).orElseThrow());
    }
    for (int i = 0; narrows && i < count; i++) {
      numbers[i] = (float) numbers[i];
    }
  }

  /** Undoes the step, except for its rounding. */
  public void undo(double[] numbers, int count, Tile tile, int frame) {
    switch (operation) {
      case MULTIPLY -> divide(numbers, count, operand);
      case DIVIDE -> multiply(numbers, count, operand);
      case ADD -> add(numbers, count, -operand);
      case CELL -> Fractions.ofPositions(numbers, count, tile.cell(frame).orElseThrow());
    }
  }

  private static void multiply(double[] numbers, int count, double factor) {
    for (int i = 0; i < count; i++) {
      numbers[i] *= factor;
    }
  }

  private static void divide(double[] numbers, int count, double divisor) {
    for (int i = 0; i < count; i++) {
      numbers[i] /= divisor;
    }
  }

  private static void add(double[] numbers, int count, double term) {
    for (int i = 0; i < count; i++) {
      numbers[i] += term;
    }
  }
}
