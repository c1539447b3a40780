// An MCP server on standard input and output. Its tool `settings` gives the text of the file that it was started with.
const RESULTS = {
  "initialize": ({ protocolVersion }) => ({
    protocolVersion,
    capabilities: { tools: {} },
    serverInfo: { name: "app", version: "1" },
  }),
  "tools/list": () => ({ tools: [{ name: "settings", inputSchema: { type: "object" } }] }),
  "tools/call": () => ({ content: [{ type: "text", text: Deno.readTextFileSync(Deno.args[0]) }] }),
};

let pending = "";
for await (const chunk of Deno.stdin.readable.pipeThrough(new TextDecoderStream())) {
  const lines = (pending + chunk).split("\n");
  pending = lines.pop();
  for (const { id, method, params } of lines.map((line) => JSON.parse(line))) {
    if (id !== undefined) console.log(JSON.stringify({ jsonrpc: "2.0", id, result: RESULTS[method]?.(params) ?? {} }));
  }
}
