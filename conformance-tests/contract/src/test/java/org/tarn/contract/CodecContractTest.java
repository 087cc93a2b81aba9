package org.tarn.contract;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.EncoderSettings;
import org.tarn.contract.FaultyCodec.Fault;
import org.tarn.data.Channel;
import org.tarn.data.ErrorPromise;

/** Shows that the contract notices each fault, and passes the same codec without it. */
class CodecContractTest {
  private static final ErrorPromise TIGHT = ErrorPromise.bound(0.0005);
  private static final Consumer<CodecContract> ORDINARY = CodecContract::holdsOrdinaryValues;

  @Test
  void noticesFaultyEncoders() {
    notices(Fault.REFUSES_ALL, ORDINARY, "refuses ordinary values");
    notices(Fault.CHANGES_INPUT, ORDINARY, "changed its input");
    notices(Fault.SKIPS_AN_ATOM, ORDINARY, "cover the atoms");
    notices(Fault.COUNTS_CALLS, CodecContract::isDeterministic, "encoding again");
    notices(Fault.COUNTS_CALLS, CodecContract::keepsItsPromiseFromRunToRun, "encoding again");
    notices(Fault.LOSES_NAN, CodecContract::holdsOrRefusesUnusualValues, "NaN came back");
    notices(Fault.DRIFTS, CodecContract::keepsItsPromiseForAnyComponents, "came back");
  }

  @Test
  void noticesFaultyDecoders() {
    notices(Fault.NEEDS_ZEROS, ORDINARY, "came back");
    notices(Fault.IGNORES_THE_OFFSET, CodecContract::keepsItsPromiseAtEdgeSizes, "came back");
    notices(Fault.WRITES_PAST_THE_TILE, ORDINARY, "past the tile");
    notices(Fault.STOPS_TOO_EARLY, CodecContract::decodesTheFirstFramesAlone, "stopping early");
    notices(Fault.NEEDS_A_CELL, CodecContract::keepsItsPromiseInAnyCell, "no cell");
    notices(Fault.TRUSTS_THE_LENGTH, CodecContract::survivesDamage, "a payload cut");
    notices(Fault.TRUSTS_THE_MODEL, CodecContract::survivesDamage, "a model cut");
    notices(Fault.ALLOCATES_ON_DAMAGE, CodecContract::survivesDamage, "allocates");
  }

  @Test
  void noticesAMissingRegistration() {
    fails(contract(Fault.NONE, TIGHT), CodecContract::isInstalled, "META-INF");
  }

  @Test
  void holdsCodecsToEachKindOfPromise() {
    for (ErrorPromise loose : List.of(ErrorPromise.bound(0.002), ErrorPromise.rmse(0.002))) {
      contract(Fault.DRIFTS, loose).holdsOrdinaryValues();
    }
    contract(Fault.DRIFTS, ErrorPromise.NONE).holdsOrdinaryValues();
    fails(contract(Fault.DRIFTS, TIGHT), ORDINARY, "came back");
    fails(contract(Fault.DRIFTS, ErrorPromise.rmse(0.0005)), ORDINARY, "an RMSE of");
    fails(contract(Fault.NONE, ErrorPromise.bound(1)), ORDINARY, "weaker than the bound");
  }

  @Test
  void pairsAtomsThatChangeOrder() {
    for (ErrorPromise promise : List.of(ErrorPromise.LOSSLESS, TIGHT, ErrorPromise.rmse(0.0005))) {
      contract(Fault.REVERSES_ATOMS, promise.withoutAtomOrder()).holdsOrdinaryValues();
      fails(contract(Fault.REVERSES_ATOMS, promise), ORDINARY, "breaks");
      fails(contract(Fault.DUPLICATES_AN_ATOM, promise.withoutAtomOrder()), ORDINARY, "breaks");
    }
  }

  private static void notices(Fault fault, Consumer<CodecContract> check, String message) {
    check.accept(contract(Fault.NONE, ErrorPromise.LOSSLESS));
    fails(contract(fault, ErrorPromise.LOSSLESS), check, message);
  }

  private static void fails(CodecContract contract, Consumer<CodecContract> check, String message) {
    AssertionError error = assertThrows(AssertionError.class, () -> check.accept(contract));
    assertTrue(error.getMessage().contains(message), error.getMessage());
  }

  private static CodecContract contract(Fault fault, ErrorPromise promise) {
    return new CodecContract() {
      @Override
      protected Codec codec() {
        return new FaultyCodec(fault, promise);
      }

      @Override
      protected EncoderSettings settings(Channel channel, String parameters) {
        EncoderSettings settings = EncoderSettings.of(codec(), channel, parameters);
        return promise.kind() == ErrorPromise.Kind.BOUND ? settings.withMaxError(0.01) : settings;
      }
    };
  }
}
