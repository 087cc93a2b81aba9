/** The committed corpus and its manifest. */
package org.tarn.conformance.internal.corpus;
