/** Runs a reader on the corpus and judges what it prints. */
package org.tarn.conformance.internal.run;
