import type { JsonObject } from "../text/json.ts";
import { policyShape } from "./file-shape.ts";
import type { Vocabulary } from "./settings.ts";
import type { Shape } from "./shape.ts";

/** The parts that would be written more than once, each under a name of its own. */
class Definitions {
  readonly schemas: Record<string, JsonObject> = {};
  readonly #names = new Map<Shape, string>();

  constructor(private readonly repeated: ReadonlySet<Shape>) {}

  /** The schema of a shape that stands under `key`, or a reference to it. */
  of(shape: Shape, key: string): JsonObject {
    const whole = (): JsonObject => ({
      description: shape.doc || undefined,
      default: shape.fallback,
      ...formOf(shape, key, this),
    });
    if (!this.repeated.has(shape)) return whole();
    if (!this.#names.has(shape)) {
      const name = [...this.#names.values()].includes(key) ? `${key}-${this.#names.size}` : key;
      this.#names.set(shape, name);
      this.schemas[name] = whole();
    }
    return { $ref: `#/definitions/${this.#names.get(shape)}` };
  }
}

/** The shapes that are used twice. A list's item is, since it may also stand alone. */
function repeatedIn(root: Shape): Set<Shape> {
  const [seen, repeated] = [new Set<Shape>(), new Set<Shape>()];
  const visit = (shape: Shape): void => {
    if (seen.has(shape)) return void repeated.add(shape);
    seen.add(shape);
    if (shape.kind === "list" && shape.item?.kind === "object") repeated.add(shape.item);
    for (const part of shape.item ? [shape.item] : Object.values(shape.fields ?? {})) visit(part);
  };
  visit(root);
  return repeated;
}

function formOf(shape: Shape, key: string, definitions: Definitions): JsonObject {
  const { kind, choices, item, fields = {}, required, shorthand, range } = shape;
  const items = item && definitions.of(item, `${key}-item`);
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
      const properties = Object.fromEntries(
        Object.entries(fields).map(([name, one]) => [name, definitions.of(one, name)]),
      );
      const whole = { type: ["object", "null"], properties, required, additionalProperties: false };
      return shorthand ? { anyOf: [whole, formOf(fields[shorthand], shorthand, definitions)] } : whole;
    }
  }
}

/** The JSON Schema of a policy file, for editors. */
export function policySchema(vocabulary: Vocabulary): JsonObject {
  const shape = policyShape(vocabulary);
  const definitions = new Definitions(repeatedIn(shape));
  const root = definitions.of(shape, "policy");
  return { $schema: "http://json-schema.org/draft-07/schema#", ...root, definitions: definitions.schemas };
}
