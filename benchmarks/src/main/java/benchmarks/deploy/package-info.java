/**
 * The typical command: a pattern, a date, an enum, defaults and a list; a record in and a record
 * out.
 */
@FromSchema(name = "Deploy", resource = "deploy.json")
@FromSchema(name = "Plan", resource = "plan.json")
package benchmarks.deploy;

import dev.schemarun.procedures.FromSchema;
