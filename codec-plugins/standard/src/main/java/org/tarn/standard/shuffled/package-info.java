/** The {@code lz4} and {@code zstd} codecs: general compressors behind a byte shuffle. Not API. */
package org.tarn.standard.shuffled;
