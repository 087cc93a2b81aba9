package org.tarn.internal.read;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.tarn.data.Topology;
import org.tarn.internal.json.JsonWeight;
import org.tarn.internal.json.TopologyJson;
import org.tarn.internal.layout.Piece;
import org.tarn.internal.work.Memory;
import org.tarn.io.CorruptException;
import org.tarn.io.TarnException;

/** Puts a topology together from its pieces. */
public final class TopologyAssembler {
  /** What parsing takes for each byte of JSON, at worst. */
  private static final int HEAP_PER_BYTE = 24;

  private final String file;
  private final TileDecoder decoder;
  private final ByteArrayOutputStream json = new ByteArrayOutputStream();
  private long start;

  public TopologyAssembler(String file, TileDecoder decoder) {
    this.file = file;
    this.decoder = decoder;
  }

  public void add(Piece piece, long offset) throws IOException {
    if (piece.isFirst()) {
      Memory.require(HEAP_PER_BYTE * piece.size(), file, "the topology", offset);
      json.reset();
      start = offset;
    }
    json.writeBytes(decoder.decode(piece, offset));
  }

  public byte[] bytes() {
    return json.toByteArray();
  }

  public Topology parse() throws TarnException {
    byte[] text = bytes();
    Memory.require(JsonWeight.of(ByteBuffer.wrap(text)), file, "the topology", start);
    try {
      return TopologyJson.read(text);
    } catch (IllegalArgumentException e) {
      throw new CorruptException(file, start, "the topology is not valid: " + e.getMessage(), e);
    }
  }
}
