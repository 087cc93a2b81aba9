/** From points and a model to a payload, or to its size. No public API. */
package org.tarn.standard.molecular.encoding;
