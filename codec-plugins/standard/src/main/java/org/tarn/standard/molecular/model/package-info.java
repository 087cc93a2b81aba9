/**
 * What a model holds, its bytes, and the probability tables. Part of the bitstream; no public API.
 */
package org.tarn.standard.molecular.model;
