package org.tarn.conformance.internal.cases;

final class MerryCases extends CloudCases {
  MerryCases() {
    super("merry");
  }

  @Override
  void define() {
    clouds();
    encoded("lattice", "", Tiles.f32(1, 48, 3, i -> 0.2 * (((i / 3) >> (i % 3 * 2)) & 3)));
    encoded("scattered-atoms", "", Tiles.narrow(Tiles.walk(2, 120, 3, 0.2)));
    rejected("merry.symbol", "symbol-5", stream(2, new byte[1], out -> adaptive(out, 3, 5)));
    rejected(
        "merry.tree", "root-that-ends-early", stream(2, new byte[1], out -> adaptive(out, 3, 4)));
  }
}
