package org.tarn.cli.internal.pack;

/** Whether a pack makes recipes. */
public enum Restoring {
  ON,
  OFF,
  /** An option may change values, so each source only gets a record that says so. */
  LOSSY
}
