package org.tarn.conformance.internal.cases;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.coding.BitWriter;
import org.tarn.coding.PayloadWriter;
import org.tarn.conformance.internal.dump.ValueBytes;
import org.tarn.conformance.internal.writer.Payload;

final class FloatPredictCases extends CodecCases {
  private static final String HEADER = "float-predict.header";
  private static final String DECIMAL = "float-predict.decimal";
  private static final String LENGTH = "float-predict.length";

  FloatPredictCases() {
    super("float-predict");
  }

  @Override
  void define() {
    Tile oddFloats = Tile.wrap(TileType.F32, 6, 2, 1, Tiles.oddFloats());
    Tile oddDoubles = Tile.wrap(TileType.F64, 6, 2, 1, Tiles.oddDoubles());
    for (Tile odd : List.of(oddFloats, oddDoubles)) {
      boolean single = odd.type() == TileType.F32;
      String type = single ? "-f32" : "-f64";
      UnaryOperator<Tile> typed = single ? Tiles::narrow : UnaryOperator.identity();
      Tile walk = typed.apply(Tiles.walk(3, 4, 2, 0.01));
      valid("stored" + type, payload(odd, fields().varint(0).bytes(ValueBytes.of(odd.array()))));
      valid("exponents" + type, new FloatPayload(walk, 0).exponents());
      valid("exponents-of-odd-values" + type, new FloatPayload(odd, 0).exponents());
      valid("previous-atom" + type, new FloatPayload(walk, 0).predicted(0, 0));
      valid("previous-frame" + type, new FloatPayload(walk, 0).predicted(1, 0));
      valid(
          "order-16" + type,
          new FloatPayload(typed.apply(Tiles.swinging(19, 1, 3)), 0).predicted(16, 0.9f));
      valid("predictions-from-odd-values" + type, new FloatPayload(odd, 0).predicted(3, 0.5f));
      valid(
          "predictions-that-overflow" + type,
          new FloatPayload(typed.apply(Tiles.f64(4, 2, 1, i -> i * i * 1e30)), 0)
              .predicted(2, 3e38f));
      valid("weights-of-nan" + type, new FloatPayload(walk, 0).predicted(2, Float.NaN));
      double tiny = single ? Float.MIN_VALUE : Double.MIN_VALUE;
      valid(
          "subnormal-predictions" + type,
          new FloatPayload(typed.apply(Tiles.f64(5, 2, 1, i -> (i * i - 20) * tiny)), 0)
              .predicted(3, 0.7f));
      Tile coarse = typed.apply(Tiles.f64(6, 2, 2, i -> (i * i % 61 - 30) / 8.0));
      valid("dropped-bits" + type, new FloatPayload(coarse, single ? 18 : 47).predicted(3, 0.3f));
      valid(
          "no-mantissa" + type,
          new FloatPayload(typed.apply(Tiles.f64(2, 3, 1, i -> 1 << i)), single ? 23 : 52)
              .exponents());
      encoded("smooth-motion" + type, "", typed.apply(Tiles.swinging(16, 6, 3))).seek("5,15,0");
    }
    rejections();
    decimals();
  }

  private void decimals() {
    MathContext printed = new MathContext(6);
    double[] smooth = Tiles.swinging(8, 4, 3).doubles();
    double[] numbers =
        Arrays.stream(smooth).map(v -> new BigDecimal(v).round(printed).doubleValue()).toArray();
    encoded("decimal-motion", "", Tile.wrap(TileType.F64, 8, 4, 3, numbers.clone()));
    System.arraycopy(Tiles.oddDoubles(), 0, numbers, 30, 12);
    encoded("decimals-among-odd-values", "", Tile.wrap(TileType.F64, 8, 4, 3, numbers));

    // Each source in turn, every value stepping up by one place and by 7 units.
    BitWriter body = new BitWriter();
    int[] levels = {0, 126, 255, 128};
    int[][] plainBits = {{0, 0}, {1, 4}, {5, 5}, {5, 5}};
    for (int source = 0; source < 4; source++) {
      body.write(source, 2);
      body.write(levels[source], 8);
      for (int k : plainBits[source]) {
        FloatPayload.code(body, 0, 1);
        FloatPayload.code(body, k, 7);
      }
    }
    Tile steps =
        Tile.wrap(
            TileType.F64, 4, 2, 1, new double[] {0.7, 0.07, 0.7, 0.77, 0.77, 0.777, 0.847, 0.7847});
    Payload good = payload(steps, fields().varint(3).varint(5).bytes(body.toByteArray()));
    valid("decimal-sources", good);

    Tile one = Tiles.f64(1, 1, 1, i -> 0);
    rejected(HEADER, "mode-4", good.withByte(0, 4));
    rejected(HEADER, "decimals-in-f32", payload(Tiles.shape(1, 1, 1), oneDecimal(0, 0, 0)));
    rejected(HEADER, "most-of-57", payload(one, oneDecimal(57, 0, 0)));
    rejected(DECIMAL, "source-before-the-first-frame", payload(one, oneDecimal(0, 2, 0)));
    rejected(DECIMAL, "negative-places", payload(one, oneDecimal(0, 0, -1)));
    rejected(DECIMAL, "24-places", payload(one, oneDecimal(0, 0, 24)));
    rejected(LENGTH, "decimals-too-long", good.longerBy(1));
  }

  private static PayloadWriter oneDecimal(int most, int source, int places) {
    BitWriter body = new BitWriter();
    body.write(source, 10);
    FloatPayload.code(body, 0, places);
    FloatPayload.code(body, 0, 0);
    return fields().varint(3).varint(most).bytes(body.toByteArray());
  }

  private void rejections() {
    Tile one = Tiles.shape(1, 1, 1);
    Payload good = new FloatPayload(Tiles.narrow(Tiles.walk(3, 2, 1, 0.01)), 0).predicted(2, 1);
    rejected(HEADER, "mode-3", good.withByte(0, 3));
    rejected(HEADER, "too-many-dropped-bits", payload(one, fields().varint(1).varint(24).u8(7)));
    rejected(
        HEADER,
        "order-of-all-frames",
        payload(one, fields().varint(2).varint(0).varint(1).svarint(0).u8(3)));
    rejected(HEADER, "order-17", new FloatPayload(Tiles.shape(19, 1, 1), 0).predicted(17, 1));
    for (int lift : new int[] {-4096, 4096}) {
      // With all mantissa bits dropped, k is 0 to 2, and the lift takes it to one end.
      int body = lift < 0 ? 0b111 : 0b10011;
      rejected(
          HEADER,
          lift < 0 ? "lift-too-low" : "lift-too-high",
          payload(
              Tiles.shape(2, 1, 1),
              fields().varint(2).varint(23).varint(1).svarint(lift).u8(body)));
    }
    rejected("float-predict.scale", "negative-scale", payload(one, withScale(-1)));
    rejected("float-predict.scale", "scale-of-4096", payload(one, withScale(4096)));
    BitWriter zeros = new BitWriter();
    zeros.writeBit(true);
    zeros.writeUnary(66);
    zeros.write(0, 64);
    zeros.writeBit(false);
    rejected(
        "float-predict.code",
        "code-of-66-zeros",
        payload(one, fields().varint(1).varint(23).bytes(zeros.toByteArray())));
    rejected(LENGTH, "empty", payload(one, new byte[0]));
    rejected(LENGTH, "too-short", good.longerBy(-1));
    rejected(LENGTH, "too-long", good.longerBy(1));
  }

  private static PayloadWriter withScale(int scale) {
    BitWriter body = new BitWriter();
    FloatPayload.code(body, 0, scale);
    FloatPayload.code(body, 0, 0);
    body.writeBit(false);
    return fields().varint(1).varint(23).bytes(body.toByteArray());
  }
}
