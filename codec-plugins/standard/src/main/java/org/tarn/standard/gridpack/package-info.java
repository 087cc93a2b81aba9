/** The {@code grid-pack} codec: predicted integers in fields of fixed width. Not API. */
package org.tarn.standard.gridpack;
