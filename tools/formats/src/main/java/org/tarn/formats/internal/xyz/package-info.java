/** XYZ and extended XYZ files. Not API. */
package org.tarn.formats.internal.xyz;
