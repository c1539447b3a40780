/** What `testNeeding` asks for, to make certificates. */
export const OPENSSL = { openssl: "openssl" };

/** Makes a private authority in a folder, and a certificate from it for `names`. Gives the paths, and the texts. */
export function privateAuthority(folder, names = "IP:127.0.0.1") {
  Deno.mkdirSync(folder, { recursive: true });
  const issue = (name, ...more) => {
    const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-keyout", `${name}.key`];
    const args = ["req", "-x509", ...key, "-out", `${name}.crt`, "-subj", `/CN=test ${name}`, "-days", "2", ...more];
    const { success, stderr } = new Deno.Command("openssl", { args, cwd: folder }).outputSync();
    if (!success) throw new Error(new TextDecoder().decode(stderr));
  };
  issue("ca");
  const extensions = ["basicConstraints=CA:FALSE", `subjectAltName=${names}`].flatMap((one) => ["-addext", one]);
  issue("server", "-CA", "ca.crt", "-CAkey", "ca.key", ...extensions);
  const [cert, key] = ["crt", "key"].map((kind) => Deno.readTextFileSync(`${folder}/server.${kind}`));
  return { ca: `${folder}/ca.crt`, tls: { cert, key } };
}
