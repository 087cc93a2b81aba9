/** PDB files. Not API. */
package org.tarn.formats.internal.pdb;
