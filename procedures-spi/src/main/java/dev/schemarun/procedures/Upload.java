package dev.schemarun.procedures;

/**
 * What a caller said about a file whose bytes are in the input. Nothing checks it, so do not use
 * the name as a path, or trust the media type.
 *
 * @param property where the bytes are, such as {@code photo} or {@code user.photo}; empty if they
 *     are the whole input
 * @param fileName the file's name without any folder; empty if the caller did not give one
 * @param mediaType such as {@code image/png}; empty if the caller did not give one
 */
public record Upload(String property, String fileName, String mediaType) {}
