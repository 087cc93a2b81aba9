package org.tarn.standard.molecular.model;

import org.tarn.codec.Model;

/** A program for a tile's first frame, one for its other frames, and the sites of a solid. */
public final class MolecularModel implements Model {
  /** The fraction bits of lengths. */
  public final int precision;

  /** A value for each atom and component of a tile, or none. */
  public final int[] sites;

  public final Program key;
  public final Program steady;
  private final byte[] bytes;

  MolecularModel(int precision, int[] sites, Program key, Program steady, byte[] bytes) {
    this.precision = precision;
    this.sites = sites;
    this.key = key;
    this.steady = steady;
    this.bytes = bytes;
  }

  @Override
  public byte[] bytes() {
    return bytes;
  }

  public boolean treatsAtomsAlike() {
    return key.period() == 1 && steady.period() == 1 && sites.length == 0;
  }

  public boolean fits(int atoms, int components) {
    return atoms % key.period() == 0
        && atoms % steady.period() == 0
        && (components == 3 || !(key.hasBonds() || steady.hasBonds()))
        && (sites.length == atoms * components || !(key.usesSites() || steady.usesSites()));
  }
}
