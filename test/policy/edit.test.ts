import { assertEquals, assertThrows } from "@std/assert";
import { diskFiles } from "../../lib/host/files.ts";
import { addExceptions, setProfiles } from "../../lib/policy/edit.ts";
import { Project } from "../support/project.ts";

function edited(before, change) {
  using project = new Project({ "p.yaml": before });
  change(project.path("p.yaml"));
  const bytes = Deno.readFileSync(project.path("p.yaml"));
  return typeof before === "string" ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes) : bytes;
}

const profiles = (path) => setProfiles(diskFiles, path, ["ops"]);
const except = (path) => addExceptions(diskFiles, path, [{ rule: "a.b", key: "except", pattern: "./x" }]);

Deno.test("setProfiles() changes the list and nothing else", () => {
  const cases = [
    ["", "profiles: [ops]\n"],
    ["# only this", "# only this\nprofiles: [ops]\n"],
    ["# a\nprofiles: []  # b\n\n# c\nmode: audit", "# a\nprofiles: [ops]  # b\n\n# c\nmode: audit"],
    ["Profiles: # a\n- quality # b\n- core # c\nask: deny\n", "Profiles: [ops] # a\n # b # c\nask: deny\n"],
    ["profiles:\nask: deny\n", "profiles: [ops]\nask: deny\n"],
    ["\uFEFFask: deny\r\n---\r\n", "\uFEFFask: deny\r\nprofiles: [ops]\r\n---\r\n"],
    ["ask: deny\rmode: audit\r", "ask: deny\rmode: audit\rprofiles: [ops]\r"],
    ['{"ask": "deny"}', '{"ask": "deny", profiles: [ops]}'],
    ["profiles:\n  - ops\n", "profiles:\n  - ops\n"],
  ];
  for (const [before, after] of cases) assertEquals(edited(before, profiles), after);
});

Deno.test("an edit keeps each byte of a code page, of mixed encodings and of UTF-16", () => {
  const bytes = (text) => Uint8Array.from(text, (char) => char.charCodeAt(0));
  const wide = (text) => new Uint8Array(Uint16Array.from(text, (char) => char.charCodeAt(0)).buffer);
  const swapped = (text) => wide(text).map((_, at, all) => all[at ^ 1]);
  const cases = [
    [bytes, "# \xcf\xf0\xe0\xe2\xe8\xeb\xe0 \x85\xa0\n"],
    [bytes, "# \x95\x5c\x8e\xa6\n"],
    [bytes, "\xef\xbb\xbf# caf\xc3\xa9 \xc3\xa9 \xe9\n"],
    [wide, "\uFEFF# 規則\r\n"],
    [swapped, "# 規則\n"],
  ];
  for (const [encode, head] of cases) {
    assertEquals(edited(encode(`${head}profiles: []`), profiles), encode(`${head}profiles: [ops]`));
  }
});

Deno.test("addExceptions() writes in the style that it finds", () => {
  const entry = "  - id: a.b\n    except:\n      - ./x\n";
  const cases = [
    ["profiles: []\n\n# rules:\n", `profiles: []\nrules:\n${entry}\n# rules:\n`],
    [
      "rules:\n  - id: c # d\n    run: e # f\n# g\nask: deny",
      `rules:\n  - id: c # d\n    run: e # f\n${entry}# g\nask: deny`,
    ],
    [
      "rules:\n- id: a.b\n  reason: |\n    # e\n\n- id: c\n",
      "rules:\n- id: a.b\n  reason: |\n    # e\n  except:\n    - ./x\n\n- id: c\n",
    ],
    ["rules:\n  - id: a.b\n    except: a, b # c\n", 'rules:\n  - id: a.b\n    except: ["a, b", ./x] # c\n'],
    ["rules:\n  - id: a.b\n    except:\n    - y # c\n", "rules:\n  - id: a.b\n    except:\n    - y # c\n    - ./x\n"],
    ["rules: [{ id: a.b, except: [y,] }]", "rules: [{ id: a.b, except: [y, ./x,] }]"],
    ["rules: [{ id: a.b }]", "rules: [{ id: a.b, except: [./x] }]"],
    ["rules: []", "rules: [{ id: a.b, except: [./x] }]"],
    ["rules: # none\n", "rules: [{ id: a.b, except: [./x] }] # none\n"],
    ["rules:\n  id: c\n  run: d # e\n", `rules:\n  - id: c\n    run: d # e\n${entry}`],
    [`rules:\n${entry}`, `rules:\n${entry}`],
  ];
  for (const [before, after] of cases) assertEquals(edited(before, except), after);
});

Deno.test("an edit that would also change another rule is refused, and the file stays", () => {
  const shared = "rules:\n  - &all { id: a.b, run: x }\n  - { <<: *all, id: c }\n";
  const refused = (path) => assertThrows(() => except(path), Error, "Add this to the rule a.b: except: [./x]");
  assertEquals(edited(shared, refused), shared);
});
