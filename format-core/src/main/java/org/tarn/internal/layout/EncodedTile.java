package org.tarn.internal.layout;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** A codec's output, which does not yet have a place in a file. */
public record EncodedTile(
    int atoms, int codec, @Nullable StoredModel model, ByteBuffer data, int decodedLength) {}
