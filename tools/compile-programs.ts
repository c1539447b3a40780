// Turns policies/programs/*.yaml into JSON, as compile-policies.ts does with the packs.
import { fromFileUrl, join } from "@std/path";
import { parse } from "@std/yaml";
import { diskFiles } from "../lib/host/files.ts";
import { programsShape } from "../lib/policy/program-shape.ts";
import { text } from "../lib/policy/shape.ts";
import { validate } from "../lib/policy/validate.ts";
import { namesIn, type ProgramDescription, type ProgramExample } from "../lib/programs/description.ts";

const FOLDER = fromFileUrl(new URL("../policies", import.meta.url));
const SHAPE = programsShape({ handler: text("The function in lib/effects/handlers/ that says what it does.") });

const programs: Record<string, ProgramDescription> = {};
const examples: ProgramExample[] = [];
const seen = new Set<string>();

for (const file of diskFiles.list(join(FOLDER, "programs")).map((entry) => entry.name).sort()) {
  const described = validate(SHAPE, parse(diskFiles.read(join(FOLDER, "programs", file)) ?? ""), (path, cause) => {
    throw new Error(`policies/programs/${file}, ${path.join(".")}: ${cause}`);
  });
  for (const [key, { examples: own = [], ...description }] of Object.entries(described ?? {})) {
    for (const name of [...namesIn(key), ...description.names ?? []]) {
      if (seen.has(name)) throw new Error(`policies/programs/${file}: ${name} is described twice`);
      seen.add(name);
    }
    programs[key] = description;
    examples.push(...own);
  }
}

diskFiles.write(join(FOLDER, "built/programs.json"), JSON.stringify(programs));
diskFiles.write(join(FOLDER, "built/program-examples.json"), JSON.stringify(examples));
