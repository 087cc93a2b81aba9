/**
 * Makes recipes. It is given a frame's bytes and the values that were read from them, and knows
 * nothing of the importer. A field is used only where its rendering equals the file's bytes, and
 * all else stays literal, so a wrong guess costs space and never a byte of the file.
 */
package org.tarn.formats.internal.recipe.infer;
