// What hosts are reported to refuse in a tool's schema.
const BY_NAME = ["properties", "patternProperties", "dependentSchemas", "$defs"];
const IN_PLACE =
  "allOf anyOf oneOf not if then else prefixItems items contains additionalProperties".split(" ");

const partsOf = (schema) => [
  schema,
  ...[
    ...BY_NAME.flatMap((keyword) => Object.values(schema[keyword] ?? {})),
    ...IN_PLACE.flatMap((keyword) => schema[keyword] ?? []),
  ]
    .filter((part) => typeof part === "object")
    .flatMap(partsOf),
];

export function* faultsOf(root) {
  if (root.type !== "object" || !root.properties) yield "is no object with properties";
  yield* ["$ref", "not", "enum"]
    .filter((key) => key in root)
    .map((key) => `has ${key} at its root`);
  const targetOf = (reference) => root.$defs?.[reference.replace("#/$defs/", "")];
  const referencesIn = (schema) => partsOf(schema).flatMap((part) => part.$ref ?? []);
  const isRecursive = (reference) => {
    const reached = new Set(referencesIn(targetOf(reference)));
    for (const next of reached) referencesIn(targetOf(next)).forEach((more) => reached.add(more));
    return reached.has(reference);
  };
  const isAtTheBound = JSON.stringify(root).length > 40_000;
  for (const reference of new Set(referencesIn(root))) {
    if (targetOf(reference) === undefined) yield `lacks ${reference}`;
    else if (!isAtTheBound && !isRecursive(reference)) yield `has not inlined ${reference}`;
  }
  for (const part of partsOf(root)) {
    const isArray = [part.type].flat().includes("array") || part.prefixItems;
    if (isArray && typeof part.items !== "object") yield "has an array without items";
  }
}
