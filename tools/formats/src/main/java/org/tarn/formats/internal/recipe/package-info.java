/**
 * The recipe format of {@code spec/recipes.md}, which is frozen.
 *
 * <p>A recipe rebuilds a source file from the frames that it gave. It is a <em>program</em>, cut
 * into {@link org.tarn.formats.internal.recipe.Section sections}, and a closing {@link
 * org.tarn.formats.internal.recipe.SourceRecord record} with the file's name and hash. The program
 * keeps a <em>skeleton</em>: the bytes of one frame with fields in place of its values. It edits
 * the skeleton where the layout changes, and runs it once for each frame.
 *
 * <p>Nothing here knows a file format, except for XTC's compressed coordinates. Memory holds one
 * skeleton, one order of rows and one section.
 */
package org.tarn.formats.internal.recipe;
