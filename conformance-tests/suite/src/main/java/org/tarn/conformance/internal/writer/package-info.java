/** A second writer, made from the specification, that can also write odd and invalid files. */
package org.tarn.conformance.internal.writer;
