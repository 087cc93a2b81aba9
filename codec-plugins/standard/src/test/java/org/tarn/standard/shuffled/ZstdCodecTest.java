package org.tarn.standard.shuffled;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.tarn.standard.RoundTrip.bitsPerValue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.tarn.codec.Codec;
import org.tarn.codec.DamagedPayloadException;
import org.tarn.codec.EncoderSettings;
import org.tarn.codec.Tile;
import org.tarn.codec.TileType;
import org.tarn.contract.CodecContract;
import org.tarn.data.Channel;

class ZstdCodecTest extends CodecContract {
  @Override
  protected Codec codec() {
    return new ZstdCodec();
  }

  @Override
  protected List<String> parameters() {
    return List.of("", "level=1", "level=19");
  }

  @Test
  void refusesALevelThatDoesNotExist() {
    EncoderSettings settings = settings(Channel.positions("nm"), "level=23");
    assertThrows(IllegalArgumentException.class, () -> codec().newEncoder(settings));
  }

  @Test
  void storesShuffledIdsOnceIfTheyRepeat() throws DamagedPayloadException {
    Tile ids = Tile.allocate(TileType.I32, 32, 1000, 1);
    for (int i = 0; i < ids.length(); i++) {
      ids.ints()[i] = i % 1000 * 7919 % 50_000;
    }
    assertTrue(bitsPerValue(codec(), ids) < 1);
  }
}
