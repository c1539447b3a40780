// The page's one script: the list of calls. What an agent wrote only ever goes into text nodes.
const PAGE = 50;
const byId = (id) => document.getElementById(id);
const { kinds, hypothetical, texts, rows: packed } = JSON.parse(byId("data").textContent);
const rows = JSON.parse(JSON.stringify(packed), (_, value) => typeof value === "string" ? texts[value] : value);
/** The filters in force, one of each sort. */
const filters = new Map();
let matching = rows;

function element(tag, className, ...children) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children.filter(Boolean));
  return node;
}

function adviceFor({ allow, host, causes: [{ kind, rule }] }) {
  if (allow) {
    return [`To let it through once${host ? `, on ${host}` : ""}: `, element("kbd", "", `belay allow ${allow}`)];
  }
  const lead = hypothetical || !["deny", "ask"].includes(kind) ? "" : "It cannot be let through once. ";
  return [`${lead}To see the rule: `, element("kbd", "", `belay rules ${rule.replace(/[^\w.-]/g, "?")}`)];
}

function bodyOf(row) {
  const causes = row.causes.map(({ rule, reason, instead }) =>
    element("p", "", element("code", "", rule), ` ${reason}`, instead && element("small", "", `Instead: ${instead}`))
  );
  const origin = [row.session && `Session ${row.session}`, row.host, row.client, row.where].filter(Boolean).join(" · ");
  const parts = [element("pre", "", row.call), ...causes, element("p", "", ...adviceFor(row))];
  return element("div", "body", ...parts, element("small", "", origin));
}

function itemOf(row) {
  const [{ kind, rule, reason }] = row.causes;
  const summary = element(
    "summary",
    "",
    element("time", "", row.time),
    element("span", "kind", element("i", kind), kinds[kind]),
    element("span", "what", element("code", "", row.call.slice(0, 300)), element("small", "", `${rule} · ${reason}`)),
    row.allow && element("kbd", "", `belay allow ${row.allow}`),
  );
  return element("details", "", summary, bodyOf(row));
}

function passes(row, { kind, rule, host, session, from, to }) {
  if (host) return row.host === host;
  if (kind) return row.causes[0].kind === kind;
  if (rule) return row.causes.some((cause) => cause.rule === rule);
  return session === undefined ? row.at >= from && row.at < to : row.session === session;
}

function searchedText(row) {
  const causes = row.causes.flatMap(({ kind, rule, reason }) => [kinds[kind], rule, reason]);
  return row.searched ??= [row.time, row.call, row.session, row.host, row.client, row.where, ...causes].join("\n")
    .toLowerCase();
}

function showMore() {
  const shown = byId("list").children.length;
  byId("list").append(...matching.slice(shown, shown + PAGE).map(itemOf));
  byId("more").hidden = shown + PAGE >= matching.length;
}

function chipOf([sort, { name }]) {
  const chip = element("button", "chip", `${name} ×`);
  chip.onclick = () => filters.delete(sort) && refresh();
  return chip;
}

function refresh() {
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const chosen = [...filters.values()];
  matching = rows.filter((row) =>
    chosen.every((filter) => passes(row, filter)) && words.every((word) => searchedText(row).includes(word))
  );
  const [some, all] = [matching, rows].map(({ length }) => length.toLocaleString("en"));
  byId("count").textContent = some === all ? all : `${some} of ${all}`;
  byId("filters").replaceChildren(...[...filters].map(chipOf));
  byId("list").replaceChildren();
  showMore();
}

for (const button of document.querySelectorAll("[data-filter]")) {
  button.onclick = () => {
    const filter = JSON.parse(button.dataset.filter);
    filters.set(Object.keys(filter)[0], filter);
    refresh();
    byId("calls").scrollIntoView();
  };
}
// A click selects a command to copy, and should not also open its row.
byId("list").onclick = (event) => event.target.tagName === "KBD" ? event.preventDefault() : undefined;
byId("search").oninput = refresh;
byId("more").onclick = showMore;
refresh();
