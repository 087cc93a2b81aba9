/**
 * Reads and writes other programs' trajectory formats. Start from {@link org.tarn.formats.Input} to
 * read and from {@link org.tarn.formats.OutputFormat} to write. Subpackages are not API.
 */
package org.tarn.formats;
