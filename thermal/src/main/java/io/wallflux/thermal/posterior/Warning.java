package io.wallflux.thermal.posterior;

/**
 * Something that the user should know before trusting a result.
 *
 * @param code stable, in lower case with hyphens, such as {@code reversed-plate}
 */
public record Warning(String code, String message) {}
