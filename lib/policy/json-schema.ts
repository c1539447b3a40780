import type { JsonObject } from "../text/json.ts";
import { policyShape } from "./file-shape.ts";
import type { Vocabulary } from "./settings.ts";
import type { Shape } from "./shape.ts";

function formOf({ kind, choices, item, fields = {}, required, shorthand, range }: Shape): JsonObject {
  const items = item && schemaOf(item);
  switch (kind) {
    case "text":
      return { type: ["string", "number"] };
    case "number":
      return { type: "number", minimum: range?.[0], maximum: range?.[1] };
    case "flag":
      return { enum: [true, false, "on", "off", "yes", "no"] };
    case "duration":
      return { type: ["string", "number"], pattern: "^[0-9.]+ ?[smhd]?$" };
    case "choice":
      return { enum: choices };
    case "list":
      return { anyOf: [{ type: ["array", "null"], items }, items] };
    case "map":
      return { type: ["object", "null"], additionalProperties: items };
    case "object": {
      const properties = Object.fromEntries(Object.entries(fields).map(([key, shape]) => [key, schemaOf(shape)]));
      const whole = { type: ["object", "null"], properties, required, additionalProperties: false };
      return shorthand ? { anyOf: [whole, formOf(fields[shorthand])] } : whole;
    }
  }
}

function schemaOf(shape: Shape): JsonObject {
  return { description: shape.doc || undefined, default: shape.fallback, ...formOf(shape) };
}

/** The JSON Schema of a policy file, for editors. */
export function policySchema(vocabulary: Vocabulary): JsonObject {
  return { $schema: "http://json-schema.org/draft-07/schema#", ...schemaOf(policyShape(vocabulary)) };
}
