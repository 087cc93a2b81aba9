package org.tarn.internal.layout;

/** A frame table's pointer to a model block. */
public record ModelReference(long id, Extent extent) {}
