/** Jazzer targets and their seeds. A target lets only typed errors pass. */
package org.tarn.fuzz;
