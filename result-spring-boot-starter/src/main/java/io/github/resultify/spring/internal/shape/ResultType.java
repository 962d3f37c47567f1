package io.github.resultify.spring.internal.shape;

import org.springframework.core.ResolvableType;

/**
 * The type arguments of a declared Result.
 *
 * @param value T, or its bound if it is a wildcard
 * @param error E, or its bound if it is a wildcard
 */
public record ResultType(ResolvableType value, ResolvableType error) {}
