/**
 * The typical command: a pattern, a date, an enum, defaults and a list; a record in and a record
 * out.
 */
@FromSchema(resource = "deploy.json")
@FromSchema(resource = "plan.json")
package benchmarks.deploy;

import dev.schemarun.procedures.FromSchema;
