package org.tarn.codec;

/**
 * A setting of a codec, as in {@code NAME:key=value}.
 *
 * @param name the key
 * @param defaultValue the value where the user gives none; empty if the codec then decides
 * @param description what it does, and the values that it takes
 */
public record Parameter(String name, String defaultValue, String description) {}
