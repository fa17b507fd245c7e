/**
 * Turns an OpenAPI document into procedures. {@code OperationProcedures} makes one for each {@code
 * Operation}. When it is called, {@code OperationInput} gives its schema, {@code RequestWriter} its
 * request, and {@code AnswerReader} its result. Not API.
 */
@NullMarked
package dev.schemarun.remote.internal.openapi;

import org.jspecify.annotations.NullMarked;
