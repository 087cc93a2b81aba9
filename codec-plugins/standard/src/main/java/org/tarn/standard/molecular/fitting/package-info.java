/** Finds molecules, and learns and watches their models. Nothing here is frozen; no public API. */
package org.tarn.standard.molecular.fitting;
