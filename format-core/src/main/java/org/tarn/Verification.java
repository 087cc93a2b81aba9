package org.tarn;

/**
 * What {@link Archives#verify} found in an archive that keeps every rule.
 *
 * @param frames the number of frames
 * @param bytes the number of bytes checked
 * @param closedCleanly false if the archive has no footer at its end: its writer is still running
 *     or was killed, or the file was cut between two units
 */
public record Verification(long frames, long bytes, boolean closedCleanly) {}
