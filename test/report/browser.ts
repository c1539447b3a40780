const FLAGS = [
  "--headless",
  "--no-sandbox",
  "--disable-gpu",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-crash-reporter",
  "--no-first-run",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
  "--remote-debugging-port=0",
];

async function addressOf(stderr) {
  let said = "";
  for await (const text of stderr.pipeThrough(new TextDecoderStream())) {
    const address = /ws:\/\/127\.0\.0\.1:\S+(?=\n)/.exec(said += text)?.[0];
    if (address) return address;
  }
  throw new Error(`Chromium did not start: ${said}`);
}

/** Opens a page of the project in Chromium, which can resolve no name, and drives it by the DevTools protocol. */
export async function openPage(project, path) {
  const args = [...FLAGS, `--user-data-dir=${project.root}/browser`, "about:blank"];
  const options = { args, env: project.env, clearEnv: true, stdin: "null", stdout: "null", stderr: "piped" };
  const browser = new Deno.Command("chromium", options).spawn();
  const socket = new WebSocket(await addressOf(browser.stderr));
  await new Promise((resolve) => socket.onopen = resolve);
  const [waiting, events] = [new Map(), []];
  socket.onmessage = ({ data }) => {
    const message = JSON.parse(data);
    if (message.method) events.push(message);
    waiting.get(message.id ?? message.method)?.(message);
  };
  let [lastId, sessionId] = [0, undefined];
  const send = async (method, params = {}) => {
    socket.send(JSON.stringify({ id: ++lastId, method, params, sessionId }));
    const { result, error } = await new Promise((resolve) => waiting.set(lastId, resolve));
    if (error) throw new Error(`${method}: ${error.message}`);
    return result;
  };
  const { targetId } = await send("Target.createTarget", { url: "about:blank" });
  ({ sessionId } = await send("Target.attachToTarget", { targetId, flatten: true }));
  for (const domain of ["Page", "Network", "Runtime", "Log"]) await send(`${domain}.enable`);
  const loaded = new Promise((resolve) => waiting.set("Page.loadEventFired", resolve));
  await send("Page.navigate", { url: `file://${encodeURI(project.path(path))}` });
  await loaded;
  return {
    send,
    /** The parameters of each event of these kinds so far. */
    heard: (...methods) => events.filter(({ method }) => methods.includes(method)).map(({ params }) => params),
    async evaluate(expression) {
      const { result, exceptionDetails } = await send("Runtime.evaluate", { expression, returnByValue: true });
      if (exceptionDetails) throw new Error(result.description);
      return result.value;
    },
    async [Symbol.asyncDispose]() {
      const closed = new Promise((resolve) => socket.onclose = resolve);
      socket.send(JSON.stringify({ id: ++lastId, method: "Browser.close" }));
      await Promise.all([browser.status, closed]);
    },
  };
}
