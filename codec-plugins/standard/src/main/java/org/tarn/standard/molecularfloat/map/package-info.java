/** The scales and steps that turn points and tails into values, and back. Not API. */
package org.tarn.standard.molecularfloat.map;
