import { assert, assertEquals } from "@std/assert";
import { shellQuote } from "../../lib/text/format.ts";
import { redact } from "../../lib/secret-detection/redact.ts";
import { PLACES, QUOTINGS, randomSecrets } from "./made-up.ts";

const HIDDEN = [
  ["helm upgrade web ./c --set 'db.password=$2a$MADEUP'", "helm upgrade web ./c --set 'db.password=[redacted]'"],
  ["helm upgrade web ./c --set a=1,db.password=MADEUP", "helm upgrade web ./c --set a=1,db.password=[redacted]"],
  ...["&", " ", ";", ","].map((mark) => [`mysql --password='abc${mark}MADEUP' db`, "mysql --password='[redacted]' db"]),
  ["psql postgres://app:p/MADEUP@db", "psql postgres://app:[redacted]@db"],
  ["twine upload -p MADEUP dist/*", "twine upload -p [redacted] dist/*"],
  ["sqlcmd -U sa -P MADEUP -Q 'select 1'", "sqlcmd -U sa -P [redacted] -Q 'select 1'"],
  ["TOKEN='$MADEUP' make", "TOKEN='[redacted]' make"],
  [`bash -c "TOKEN='a MADEUP' make deploy"`, `bash -c "TOKEN='[redacted]' make deploy"`],
  [`x=$(mysql -p"a&MADEUP" -e 'select 1')`, `x=$(mysql -p"[redacted]" -e 'select 1')`],
  ["echo MADEUP | docker login --password-stdin", "echo [redacted] | docker login --password-stdin"],
  ["sudo -S true <<< MADEUP", "sudo -S true <<< [redacted]"],
  ["cat > a <<EOF\nA=1\nDB_PASS=it's MADEUP\nEOF\nls", "cat > a <<EOF\nA=1\nDB_PASS=[redacted]\nEOF\nls"],
  ["# don't\nmysql -p'a MADEUP'", "# don't\nmysql -p'[redacted]'"],
  [`psql -c "alter role a password 'a MADEUP'"`, `psql -c "alter role a password '[redacted]'"`],
  [`curl -d '{"password": "a MADEUP"}' localhost`, `curl -d '{"password": "[redacted]"}' localhost`],
  ["mysql --password='cut MADEUP", "mysql --password='[redacted]"],
];

for (const [command, expected] of HIDDEN) {
  Deno.test(`redaction hides the secret, and only that, in ${JSON.stringify(command)}`, () => {
    assertEquals(redact(command), expected);
    assertEquals(redact(expected), expected);
  });
}

Deno.test("redaction leaves references, ports and ordinary options as they are", () => {
  for (
    const command of [
      'mysql -p"$DB_PASSWORD" --password=$X db',
      "TOKEN=$(gh auth token) make",
      "docker run -p 80:80 -u 1000:1000 nginx",
      "curl http://localhost:5173/@vite/client",
      "date -u +%H:%M",
      "mkdir -p a && ssh -p 22 host ls",
      "git commit -m 'Rotate the token before it expires'",
      "docker login --password-stdin registry",
      "kubectl get secret db -o yaml",
    ]
  ) assertEquals(redact(command), command);
});

Deno.test("no piece of a random secret survives, in any place, under any quoting, nested or not", () => {
  for (const { secret, pieces } of randomSecrets(25)) {
    for (const place of PLACES) {
      for (const quote of QUOTINGS) {
        const plain = place(secret, quote);
        for (const command of [plain, `ssh host ${shellQuote(plain)}`, `sh -c ${QUOTINGS[1](`cd a && ${plain}`)}`]) {
          const redacted = redact(command);
          const both = `${redacted}\n${redact(`It failed: ${command}`)}`;
          assert(!pieces.some((piece) => both.includes(piece)), `${command}\n${both}`);
        }
      }
    }
  }
});
