// Prints Ajv's verdict on each line of stdin, by the schema in the file that is named.
import { readFileSync } from "node:fs";
import Ajv7 from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import addFormats from "ajv-formats";

const schema = JSON.parse(readFileSync(process.argv[2], "utf8"));
const Ajv = schema.$schema.includes("draft-07") ? Ajv7 : Ajv2020;
const validate = addFormats(new Ajv({ strict: false, logger: false })).compile(schema);
for (const line of readFileSync(0, "utf8").trim().split("\n")) {
  console.log(validate(JSON.parse(line)));
}
