package org.tarn.conformance.internal.cases;

import org.tarn.conformance.internal.writer.Payload;

final class GumholdCases extends CloudCases {
  GumholdCases() {
    super("gumhold");
  }

  @Override
  void define() {
    clouds();
    encoded("linear", "predictor=linear,axis=z", WATER);
    rejected("gumhold.tree", "tree-too-small", tree(0));
    rejected("gumhold.tree", "tree-too-large", tree(3));
  }

  private Payload tree(int childrenOfTheRoot) {
    return stream(
        3,
        new byte[1],
        out -> {
          out.writeBits(0, 1);
          adaptive(out, 2, childrenOfTheRoot);
        });
  }
}
