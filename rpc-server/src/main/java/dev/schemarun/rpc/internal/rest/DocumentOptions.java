package dev.schemarun.rpc.internal.rest;

import dev.schemarun.procedures.Route;
import java.util.Map;
import java.util.function.BiPredicate;

/**
 * What the OpenAPI document says beyond the routes. An empty text is left out.
 *
 * @param tags descriptions by tag
 * @param filter whether to document a procedure, given its name and route
 */
public record DocumentOptions(
    String title,
    String description,
    String version,
    String baseUrl,
    String docsUrl,
    Map<String, String> tags,
    BiPredicate<String, Route> filter) {}
