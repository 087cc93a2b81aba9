/** Reading on past a damaged stretch of a file. */
package org.tarn.formats.internal.rescue;
