// Holds the descriptions of the script runners to the real programs. Only their help is run.
import { assert, assertEquals } from "@std/assert";
import { BUILT_IN_PROGRAMS } from "../../lib/programs/registry.ts";
import { words } from "../../lib/text/format.ts";
import { testWithRunner } from "../support/runners.ts";

/**
 * `valued` finds the options that need a value, in the program's own style of help. `unlisted` are options that the
 * program takes though this help leaves them out, and `unread` are those that a description cannot express.
 */
const RUNNERS = {
  make: { valued: /(--[\w-]+)=[A-Z]|(?<=\s)(-\w) [A-Z]{2}/g },
  just: { valued: /^ +(?:(-\w), )?(--[\w-]+) </gm, unread: ["--set"] },
  task: { valued: /^ +(?:(-\w), )?(--[\w-]+) [a-z]/gm },
  npm: {
    commands: words("run test install ci uninstall exec publish pack version"),
    valued: /[[|](?:(-\w)\|)?(--[\w-]+) [<a-z]/g,
    unlisted: words("-C --prefix --registry --loglevel -s --silent --ws --iwr -D -p -y --yes"),
  },
  pnpm: {
    commands: words("run install add exec dlx publish recursive"),
    valued: /^ {2,6}(?:(-\w), )?(--[\w-]+) [<a-z]/gm,
    unlisted: words("--prefix --registry"),
  },
};

function faultsIn(helps, root, { valued, unlisted = [], unread = [] }) {
  const faults = [];
  const mentioned = new Set([...unlisted, ...helps.flatMap(({ text }) => text.match(/(?<![\w-])--?\w[\w-]*/g))]);
  for (const { name, text } of helps) {
    const command = root.subcommands.get(name) ?? root;
    for (const option of [...text.matchAll(valued)].flatMap((match) => match.slice(1)).filter(Boolean)) {
      if (command.option(option)?.value !== "required" && !unread.includes(option)) {
        faults.push(`${option} takes a value`);
      }
    }
    for (const option of command.options.keys()) if (!mentioned.has(option)) faults.push(`${option} is in no help`);
    const aliases = /^alias(?:es)?: (.*)/im.exec(text)?.[1].split(", ") ?? [];
    for (const alias of aliases) {
      if (root.subcommands.get(alias) !== command) faults.push(`${alias} is an alias of ${name}`);
    }
  }
  for (const option of root.options.keys()) if (!mentioned.has(option)) faults.push(`${option} is in no help`);
  return [...new Set(faults)];
}

for (const [runner, style] of Object.entries(RUNNERS)) {
  testWithRunner(runner, `${runner} is described as its help says`, {}, async (project) => {
    const helps = await Promise.all((style.commands ?? [""]).map(async (name) => {
      const { stdout, stderr } = await project.spawn(["sh", "-c", `${runner} ${name} --help`]);
      return { name, text: (stdout + stderr).replaceAll("[no-]", "") };
    }));
    assert(helps.some(({ text }) => text.match(style.valued)), "no option was found in the help");
    assertEquals(faultsIn(helps, BUILT_IN_PROGRAMS.find(runner).command, style), []);
  });
}
