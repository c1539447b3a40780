import { BUILT_IN } from "./builtin.ts";
import { commands, paths, patterns } from "./patterns.ts";
import { programsShape } from "./program-shape.ts";
import { ruleShape } from "./rule-shape.ts";
import type { Vocabulary } from "./settings.ts";
import { choice, type Fields, flag, list, object, type Shape, texts } from "./shape.ts";

const hookShapes = ({ settings }: Vocabulary): Fields =>
  Object.fromEntries(
    Object.entries(settings).map(([name, fields]) => [
      name,
      object(`Settings of ${name}, or \`off\`.`, {
        enabled: flag("Whether the hook acts when it is wired.", true),
        ...fields,
      }, { shorthand: "enabled" }),
    ]),
  );

function placesOfSettings({ settings }: Vocabulary): Record<string, string> {
  return Object.fromEntries(
    Object.entries(settings).reverse().flatMap(([hook, fields]) => [
      [hook, 'It belongs under "hooks:".'],
      ...Object.keys(fields).map((key) => [key, `It belongs under "hooks:", then "${hook}:".`]),
    ]),
  );
}

/** The form of a policy file. */
export function policyShape(vocabulary: Vocabulary): Shape {
  return object("Belay's policy.", {
    profiles: list(
      "Sets of hooks and packs to add to core. Run `belay init` after a change.",
      choice("", Object.keys(BUILT_IN.profiles)),
    ),
    packs: list("Built-in rule packs to turn on by themselves.", choice("", Object.keys(BUILT_IN.packs))),
    mode: choice("`audit` records what would have been stopped, and stops nothing.", ["enforce", "audit"], "enforce"),
    ask: choice("`deny` turns every ask into a denial, for unattended agents.", ["ask", "deny"], "ask"),
    remember: choice("`off` asks each time, whatever a rule's `remember` says.", ["on", "off"], "on"),
    resident: choice("Whether a resident process may answer calls. Default: on, but off in a managed installation.", [
      "on",
      "off",
    ]),
    rules: list("New rules, and changes to existing ones.", ruleShape(vocabulary)),
    programs: programsShape(),
    places: object("What is at stake on hosts, clusters, databases and accounts, by their names.", {
      production: patterns("Live places, besides those with the word prod, production or live."),
      disposable: patterns("Places where the infrastructure and database rules pass, locked ones aside."),
    }),
    except: paths("Paths to which no rule applies, catastrophic and locked ones aside."),
    except_commands: commands("Commands to which no rule applies, catastrophic and locked ones aside."),
    hooks: object("Each hook's settings.", hookShapes(vocabulary)),
    lock: texts(
      "What later layers cannot loosen: rule ids (wildcards work), hook names, `mode`, `ask`, `remember`, `places`, or `all`.",
    ),
  }, { hints: placesOfSettings(vocabulary) });
}
