package org.tarn.formats.internal.recipe.infer;

import org.jspecify.annotations.Nullable;
import org.tarn.formats.internal.recipe.CodeUnit;
import org.tarn.formats.internal.xtc.XtcCoordinates;

/**
 * Where an importer says that a frame's bytes end. A wrong place costs only space.
 *
 * @param offset counted in the file, or for wide text in its UTF-8
 * @param text the unit of the text, or null for a binary file
 * @param proof what is known of an XTC frame's coordinates
 */
public record FrameEnd(long offset, @Nullable CodeUnit text, XtcCoordinates.@Nullable Proof proof) {
  public static FrameEnd ofBinary(long offset) {
    return new FrameEnd(offset, null, null);
  }
}
