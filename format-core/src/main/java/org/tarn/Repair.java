package org.tarn;

/**
 * What {@link Archives#repair} did.
 *
 * @param recovery what was saved and what was lost
 * @param repairedBytes the bytes that parity put right
 * @param exact whether the output has the very bytes that the archive had before any damage
 */
public record Repair(Recovery recovery, long repairedBytes, boolean exact) {}
