/** From a payload and a model to points. No public API. */
package org.tarn.standard.molecular.decoding;
