import { assertEquals } from "@std/assert";
import { CATALOG } from "../../lib/belay.ts";
import { policySchema } from "../../lib/policy/json-schema.ts";

Deno.test("the schema states a repeated part once, and refers to each definition", () => {
  const schema = policySchema(CATALOG);
  const text = JSON.stringify(schema);
  const referred = [...text.matchAll(/"#\/definitions\/([^"]+)"/g)].map(([, name]) => name);
  assertEquals(new Set(referred), new Set(Object.keys(schema.definitions)));
  for (const key of ["unless_flags", "same_as", "hides"]) assertEquals(text.split(`"${key}":`).length, 2, key);
  assertEquals(text.split("Options whose value is a secret.").length, 2);
});
