package org.tarn;

/**
 * A file that an archive carries.
 *
 * @param name any text that the archive's writer chose, so not safe to use as a path
 * @param size its length in bytes
 */
public record Attachment(String name, long size) {}
