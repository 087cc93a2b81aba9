/** Lines, numbers and columns, shared by the text formats. Not API. */
package org.tarn.formats.internal.text;
