import { join } from "@std/path";
import { which } from "../../lib/host/which.ts";
import { realHost } from "../../lib/host/mod.ts";
import { shellQuote } from "../../lib/text/format.ts";
import { testNeeding } from "./needs.ts";
import { Project, ROOT } from "./project.ts";

const JUST = join(ROOT, ".tools/just/bin/just");
const TASK = join(ROOT, ".tools/go-task/bin/task");
/** `make test` fetches it. */
const PNPM = join(ROOT, ".tools/pnpm/bin/pnpm.cjs");

const NEEDS = {
  make: { make: "make" },
  just: { [JUST]: "conda-forge::just" },
  task: { [TASK]: "conda-forge::go-task" },
  npm: { node: "nodejs", npm: "npm" },
  pnpm: { node: "nodejs" },
};

const OFFLINE = {
  npm_config_offline: "true",
  npm_config_audit: "false",
  npm_config_update_notifier: "false",
};

/** Declares a test that is handed a project with these files, and with the real runner on its PATH. */
export function testWithRunner(runner, name, files, fn) {
  testNeeding(NEEDS[runner], name, async () => {
    // Should a package manager ask for anything, it finds an empty registry.
    await using registry = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      () => new Response(null, { status: 404 }),
    );
    using project = new Project(files, { ...OFFLINE, npm_config_registry: `http://127.0.0.1:${registry.addr.port}` });
    const [node, npm, make] = ["node", "npm", "make"].map((program) => which(realHost(), program));
    const programs = { node: [node], npm: [npm], make: [make], pnpm: [node, PNPM], just: [JUST], task: [TASK] };
    for (const [program, argv] of Object.entries(programs)) {
      if (argv[0]) project.program(program, `exec ${argv.map(shellQuote).join(" ")} "$@"`);
    }
    await fn(project);
  });
}
