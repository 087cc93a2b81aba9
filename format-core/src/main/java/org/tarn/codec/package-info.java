/** What a codec implements, and the registry that finds codecs. */
package org.tarn.codec;
