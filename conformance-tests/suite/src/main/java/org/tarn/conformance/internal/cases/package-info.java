/** The cases of the corpus, and the programs that generate archives. */
package org.tarn.conformance.internal.cases;
