// A snapshot is one text file: a JSON header, then each file under a line `-- path --`.
// A database is written as SQL, and a file whose every byte counts as hex.
import { basename, dirname, join } from "@std/path";
import { DatabaseSync } from "node:sqlite";
import { diskFiles } from "../../lib/host/files.ts";
import { TODAY } from "./site.ts";

const ROOT_MARK = "<ROOT>";
// Git's own files, locks, claims on events, SQLite's side files, and what is large and made again by each `init`.
const LEFT_OUT =
  /\/\.git\/(?!info\/exclude$|belay-undo\/)|\/(locks|claims)\/|\.db-(wal|shm)$|\/\.belay-(cache|parts|licenses)|\.schema\.json$/;
const EXECUTABLE = /\/\.(claude\/hooks|local\/lib\/belay)\/[^./]+$/;
const AS_HEX = /undo\/copies\/|\/undo\.key$/;

/** The modification time of each restored file, in milliseconds. Some state holds a hash of it. */
export const MODIFIED = 1_000_000_000_000;

/** Every file under a folder, by its path from there. */
export function filesUnder(root, folder = "") {
  return [...Deno.readDirSync(join(root, folder))].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesUnder(root, join(folder, name)) : [join(folder, name)]
  ).sort();
}

async function sha256(text) {
  const bytes = new Uint8Array(await crypto.subtle.digest("SHA-256", new TextEncoder().encode(text)));
  return [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
}

function dump(path) {
  using database = new DatabaseSync(path);
  const all = (query) => database.prepare(query).all();
  const literal = (value) => typeof value === "string" ? `'${value.replaceAll("'", "''")}'` : String(value ?? "NULL");
  const objects = all("SELECT type, name, sql FROM sqlite_master WHERE name NOT LIKE 'sqlite_%'");
  return [
    `PRAGMA journal_mode = ${all("PRAGMA journal_mode")[0].journal_mode}`,
    `PRAGMA user_version = ${all("PRAGMA user_version")[0].user_version}`,
    ...objects.map(({ sql }) => sql),
    ...objects.filter(({ type }) => type === "table").flatMap(({ name }) =>
      all(`SELECT * FROM ${name}`).map((row) =>
        `INSERT INTO ${name} VALUES (${Object.values(row).map(literal).join(", ")})`
      )
    ),
  ].map((statement) => `${statement};\n`).join("");
}

function textOf(path) {
  if (path.endsWith(".db")) return dump(path);
  return AS_HEX.test(path) ? Deno.readFileSync(path).toHex() : Deno.readTextFileSync(path);
}

/**
 * A site's files as text. `reports` are what its build printed, by command. `hashed` are texts that hold the site's
 * path, and whose SHA-256 is in its state: they are kept, so that the hashes can be made again at another path.
 */
export async function takeSnapshot(site, { env = {}, reports = {}, hashed = [] }) {
  const all = filesUnder(site.root).filter((path) => !LEFT_OUT.test(path));
  const targets = all.map((path) => [path, diskFiles.readLink(join(site.root, path))]);
  const links = Object.fromEntries(targets.filter(([, target]) => target));
  const paths = all.filter((path) => !links[path]);
  const body = paths.filter((path) => !EXECUTABLE.test(path)).map((path) => {
    const text = textOf(join(site.root, path));
    return `-- ${path} --\n${text.replace(/[^\n]$/, "$&\n")}`;
  }).join("");
  const hashes = {};
  for (const text of hashed) {
    // Some state keeps only the start of a hash.
    const [hash] = body.match(`${(await sha256(text)).slice(0, 16)}[0-9a-f]*`) ?? [];
    if (!hash) throw new Error(`No file holds the hash of ${JSON.stringify(text)}.`);
    hashes[hash] = text;
  }
  const executables = paths.filter((path) => EXECUTABLE.test(path));
  const header = { taken: new Date().toUTCString(), day: TODAY, env, executables, links, hashes, reports };
  return `${JSON.stringify(header, null, 2)}\n${body}`.replaceAll(site.root, ROOT_MARK);
}

/** The text with each time and date moved, as if the snapshot had just been taken. */
function moveToNow(text, { taken, day }) {
  const shift = Math.floor((Date.now() - Date.parse(taken)) / 1000) * 1000;
  const isNear = (time) => Math.abs(time - Date.parse(taken)) < 2 * 86_400_000;
  const forms = [
    [/^\d{4}-\d\d-\d\dT/, (time) => new Date(Date.parse(time) + shift).toISOString().replace(".000Z", "Z")],
    [/^\d{13}$/, (ms) => isNear(+ms) ? +ms + shift : ms],
    [/^\d{10}$/, (seconds) => isNear(seconds * 1000) ? +seconds + shift / 1000 : seconds],
    [/^\d{8}$/, (date) => date === day.replaceAll("-", "") ? TODAY.replaceAll("-", "") : date],
    [/-/, (date) => date === day ? TODAY : date],
  ];
  return text.replace(
    /\b(\d{4}-\d\d-\d\d(T[\d:.]+Z)?|\d{13}|\d{10}|\d{8})\b/g,
    (found) => forms.find(([form]) => form.test(found))[1](found),
  );
}

/** Writes a snapshot's files into a site, and gives its header. Executables are only listed there. */
export async function restoreSnapshot(site, snapshot) {
  const parts = (text) => text.split(/^-- (.+) --\n/m);
  let text = snapshot.replaceAll(ROOT_MARK, site.root);
  const recorded = JSON.parse(parts(text)[0]);
  for (const [hash, source] of Object.entries(recorded.hashes)) {
    text = text.replaceAll(hash, (await sha256(source)).slice(0, hash.length));
  }
  const [head, ...files] = parts(moveToNow(text, recorded));
  for (let at = 0; at < files.length; at += 2) {
    const [path, content] = [join(site.root, files[at]), files[at + 1]];
    if (files[at] === `bin/${basename(path)}`) site.program(basename(path), content);
    else if (AS_HEX.test(path)) site.write(path, Uint8Array.fromHex(content.trim()));
    else site.write(path, path.endsWith(".db") ? "" : content);
    if (path.endsWith(".db")) {
      using database = new DatabaseSync(path, { enableForeignKeyConstraints: false });
      database.exec(content);
    }
    // State keeps today's time, or it would be cleared out as old.
    if (!/\/(\.claude|belay|belay-undo)\//.test(files[at])) Deno.utimeSync(path, MODIFIED / 1000, MODIFIED / 1000);
  }
  const header = JSON.parse(head);
  for (const [path, target] of Object.entries(header.links ?? {})) {
    Deno.mkdirSync(dirname(join(site.root, path)), { recursive: true });
    Deno.symlinkSync(target, join(site.root, path));
  }
  Object.assign(site.env, header.env);
  return header;
}
