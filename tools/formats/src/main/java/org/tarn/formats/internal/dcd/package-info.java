/** DCD as CHARMM, X-PLOR, NAMD and others write it. Not API. */
package org.tarn.formats.internal.dcd;
