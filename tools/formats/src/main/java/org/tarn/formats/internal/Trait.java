package org.tarn.formats.internal;

/** What a format needs or holds, for the code that serves all formats. */
public enum Trait {
  /** Its header counts the frames, and is restored from an archive's last metadata. */
  COUNTS_FRAMES,
  /** It has a place for the names or elements of atoms. */
  NAMES_ATOMS,
  /** It, or the programs that read it, need the cell's a along x and its b in the xy plane. */
  STANDARD_CELL,
  /** It holds channels of any name. */
  ANY_CHANNEL
}
