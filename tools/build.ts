// Usage: build.ts [--form auto|standalone|shared] [--out DIR] [--for-use] [HOOK...]
import { parseArgs } from "@std/cli";
import { resolve } from "@std/path";
import { DIST, listOf, ROOT, runMain } from "./build/deno.ts";
import { build } from "./build/forms.ts";

const args = parseArgs(Deno.args, { string: ["form", "out", "_"], boolean: ["for-use"] });
await runMain(() =>
  build({
    form: String(args.form || "auto"),
    folder: resolve(ROOT, String(args.out || DIST)),
    hooks: listOf(args._),
    forUse: !!args["for-use"],
  })
);
