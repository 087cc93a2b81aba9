/** The canonical JSON of archives and of bare codec vectors. */
package org.tarn.conformance.internal.dump;
