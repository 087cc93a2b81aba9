package org.tarn.formats.internal.text;

/** A file of two frames in each text format, laid out as its usual writer does. */
enum Example {
  LAMMPS(
      """
      ITEM: UNITS
      metal
      ITEM: TIMESTEP
      0
      ITEM: NUMBER OF ATOMS
      2
      ITEM: BOX BOUNDS pp pp pp
      0.0e+00 1.25e+01
      0.0e+00 1.25e+01
      0.0e+00 1.25e+01
      ITEM: ATOMS id type x y z
      2 1 1.68225 0.0860037 1.80159
      1 1 0.130932 0.5 11.5608
      """,
      """
      ITEM: TIMESTEP
      100
      ITEM: NUMBER OF ATOMS
      2
      ITEM: BOX BOUNDS pp pp pp
      0.0e+00 1.25e+01
      0.0e+00 1.25e+01
      0.0e+00 1.25e+01
      ITEM: ATOMS id type x y z
      1 1 1.5 0.086 1.8
      2 1 0.130932 0.0499923 -0.0356083
      """),
  XYZ(
      """
         2
      Café at 300 K
      O   0.000  0.500 11.625
      H   0.757  0.586  0.125
      """,
      """
         2
      Lattice="12.5 0 0 0 12.5 0 0 0 12.5"
      O   1.500  0.500  0.625
      H   0.757  0.586 12.375
      """),
  GRO(
      """
      Café t= 0.00000 step= 0
          2
          1SOL     OW    1   0.126   1.624   1.679  0.1227 -0.0580  0.0434
          1SOL    HW1    2   0.190   1.661   1.747  0.8085  0.3191 -0.7791
         1.82060   1.82060   1.82060   0.00000   0.00000   0.51234   0.00000   0.51234   0.51234
      """,
      """
      Café t= 2.00000 step= 1000
          2
          1SOL     OW    1   1.500   1.624   1.679  0.1227 -0.0580  0.0434
          1SOL    HW1    2   0.190   1.661   1.747  0.8085  0.3191 -0.7791
         1.82060   1.82060   1.82060   0.00000   0.00000   0.51234   0.00000   0.51234   0.51234
      """),
  PDB(
      """
      TITLE     Café t= 0.00000 step= 0
      CRYST1   18.206   18.206   18.206  90.00  90.00  90.00 P 1           1
      MODEL        1
      ATOM      1  OW  SOL     1       1.260  16.240  16.790  1.00 12.25           O
      ATOM      2  HW1 SOL     1       1.900  16.610  17.470  1.00 13.75           H
      TER
      ENDMDL
      """,
      """
      TITLE     Café t= 2.00000 step= 1000
      CRYST1   18.207   18.207   18.207  90.00  90.00  90.00 P 1           1
      MODEL        2
      ATOM      1  OW  SOL     1       1.500  16.240  16.790  1.00 12.25           O
      ATOM      2  HW1 SOL     1       1.900  16.610  17.470  1.00 13.75           H
      TER
      ENDMDL
      """);

  final String first;
  final String text;

  Example(String first, String second) {
    this.first = first;
    text = first + second;
  }
}
