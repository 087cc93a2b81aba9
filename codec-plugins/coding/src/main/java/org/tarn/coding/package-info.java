/** Primitives that codecs share. Each is specified in {@code spec/coding}. */
package org.tarn.coding;
