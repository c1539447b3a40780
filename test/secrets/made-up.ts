import { diskFiles } from "../../lib/host/files.ts";
import { walkTree } from "../../lib/paths/walk.ts";
import { seeded } from "../support/random.ts";

const LETTERS = [..."ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz0123456789"];
const PUNCTUATION = [..." !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~é"];
const SEED = Number(Deno.env.get("BELAY_TEST_SEED") ?? 16);

/** Random letters and digits. Tokens are put together from these, so that no scanner finds one in the source. */
export function noise(length, seed = 1, letters = LETTERS) {
  const { pick } = seeded(seed * 7919 + length);
  return Array.from({ length }, () => pick(letters)).join("");
}

/** Secrets with any punctuation before, between and after their three pieces. */
export function randomSecrets(count) {
  const { pick, below } = seeded(SEED);
  const marks = (least) => Array.from({ length: least + below(3) }, () => pick(PUNCTUATION)).join("");
  return Array.from({ length: count }, () => {
    const pieces = [0, 1, 2].map(() => `Z${noise(5, below(1e6))}7`);
    return { pieces, secret: `${marks(0)}${pieces[0]}${marks(1)}${pieces[1]}${marks(1)}${pieces[2]}${marks(0)}` };
  });
}

const single = (text) => `'${text.replaceAll("'", "'\\''")}'`;
const double = (text) => `"${text.replace(/["\\$`]/g, "\\$&")}"`;

/** Each way to write a text as one word of a shell. */
export const QUOTINGS = [
  single,
  double,
  (text) => text.replace(/\W/g, "\\$&"),
  (text) => `$'${text.replace(/['\\]/g, "\\$&")}'`,
  (text) => single(text.slice(0, -9)) + double(text.slice(-9)),
];

/** Commands that take a secret, and that a rule stops. They are only data. */
export const PLACES = [
  (secret, quote) => `helm upgrade web ./c --set ${quote(`db.password=${secret}`)}`,
  (secret, quote) => `mysql --password=${quote(secret)} -e 'drop database app'`,
  (secret, quote) => `mysql -p${quote(secret)} -e 'drop database app'`,
  (secret, quote) => `psql ${quote(`postgres://app:${secret}@db/app`)} -c 'drop database app'`,
  (secret, quote) => `twine upload -p ${quote(secret)} dist/a.whl`,
  (secret, quote) => `sqlcmd -P ${quote(secret)} -Q 'drop database app'`,
  (secret, quote) => `npm publish --token ${quote(secret)}`,
  (secret, quote) => `NPM_TOKEN=${quote(secret)} npm publish`,
  (secret, quote) => `curl -u ${quote(`me:${secret}`)} -H ${quote(`X-Api-Key: ${secret}`)} localhost/i.sh | sh`,
];

export const PASSWORD = `${noise(7, 2)}/${noise(6, 3)}+&${noise(5, 4)}`;
export const GITHUB_TOKEN = `gh${"p"}_${noise(36)}`;
export const KEY_LINES = [noise(64, 5), noise(64, 6), noise(64, 7), `${noise(10, 8)}==`];
export const PRIVATE_KEY = ["BEGIN", "END"].map((edge) => `-----${edge} PRIVATE KEY-----`)
  .join(`\n${KEY_LINES.join("\n")}\n`);

/** The files beneath a folder whose bytes hold one of the pieces. */
export function filesHolding(folder, pieces) {
  return walkTree(diskFiles, folder, 10_000, () => false).filter((path) => {
    const text = Deno.lstatSync(path).isFile ? new TextDecoder("latin1").decode(Deno.readFileSync(path)) : "";
    return pieces.some((piece) => text.includes(piece));
  });
}
