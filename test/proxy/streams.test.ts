import { EventEmitter, once } from "node:events";
import { PassThrough } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { Gate } from "../../src/gate/gate.js";
import { loadPolicy } from "../../src/policy/load/load.js";
import { serveStreams } from "../../src/proxy/streams.js";
import { Supervisor } from "../../src/upstream/supervisor/supervisor.js";
import { Channel } from "../../src/wire/channel.js";
import { completeWith } from "../../src/wire/era.js";
import { onCleanup } from "../support/cleanup.js";
import { Sandbox } from "../support/sandbox.js";
import { until } from "../support/until.js";

const space = fc.constantFrom("", "", " ", "\t", "  ");
const spaced = (value) => fc.tuple(space, value, space).map((parts) => parts.join(""));
const string = fc.oneof(
  fc.string({ unit: "grapheme" }).map((text) => JSON.stringify(text)),
  fc.constantFrom('"\\u0041\\/"', '"\\\\"', '"\\ud83d"', '"\u2028é🙂"', '"}\\"{,:"'),
);
const number = fc.constantFrom("0", "-0", "1.10", "1e2", "1E+400", "12345678901234567890");
const { json } = fc.letrec((tie) => ({
  json: spaced(
    fc.oneof(
      { maxDepth: 3 },
      fc.oneof(string, number, fc.constantFrom("null", "true")),
      fc.array(tie("json"), { maxLength: 3 }).map((items) => `[${items}]`),
      fc
        .array(tie("json"), { maxLength: 3 })
        .map((items) => `{${items.map((v, i) => `"k${i}":${v}`)}}`),
    ),
  ),
}));

const exchange = fc.record({
  method: fc.constantFrom("tools/call", "resources/read", "prompts/get", "future/method"),
  idForm: fc.constantFrom("#", '"é#"', "1234567890123456789#"),
  sent: json,
  answered: json,
  lineEnd: fc.constantFrom("\n", "\r\n"),
});

function script(exchanges) {
  const lines = exchanges.map(({ method, idForm, sent, answered, lineEnd }, at) => {
    const id = idForm.replace("#", at);
    const params = `{"name":"echo","uri":"a:b","arguments":{"v":${sent}}}`;
    const note = (value) =>
      `{"jsonrpc":"2.0","method":"notifications/x","params":{"v":${value}}}${lineEnd}`;
    return [
      `{"id":${id},"params":${params},"jsonrpc":"2.0", "method":"${method}"}${lineEnd}${note(sent)}`,
      `{"result":{"v":${answered}},"jsonrpc":"2.0","id":${id},"new":1}${lineEnd}${note(answered)}`,
    ];
  });
  return [0, 1].map((side) => Buffer.from(lines.map((pair) => pair[side]).join("")));
}

/** Writes `bytes` in pieces of the given sizes, and returns as many bytes from `output`. */
async function pump(input, bytes, sizes, output) {
  for (let at = 0, piece = 0; at < bytes.length; piece++) {
    const size = sizes[piece % sizes.length];
    input.write(bytes.subarray(at, at + size));
    at += size;
  }
  const chunks = [];
  for (let length = 0; length < bytes.length; length += chunks.at(-1).length) {
    chunks.push(output.read() ?? (await once(output, "readable").then(() => Buffer.alloc(0))));
  }
  return Buffer.concat(chunks);
}

function connectInMemory(gate) {
  const [clientIn, clientOut, serverIn, serverOut] = Array.from(
    { length: 4 },
    () => new PassThrough(),
  );
  const limits = () => gate.policy.limits;
  const channel = new Channel(serverOut, serverIn, limits);
  const link = Object.assign(new EventEmitter(), {
    send: ({ bytes }) => channel.send(bytes),
    close: async () => {},
  });
  channel.on("incoming", (incoming) => link.emit("incoming", incoming));
  const server = new Supervisor({
    connect: () => link,
    timeout: () => 5000,
    onStrayOutput() {},
    warn() {},
  });
  const upstream = gate.guard(server, { name: "memory" });
  serveStreams(upstream, { input: clientOut, output: clientIn, limits, warn() {} });
  return { clientIn, clientOut, serverIn, serverOut, upstream };
}

test("untouched traffic is byte-identical however it is chunked", async () => {
  const gate = new Gate({ policy: "default", home: new Sandbox().state });
  onCleanup(() => gate.close());
  const sizes = fc.array(
    fc.oneof(fc.integer({ min: 1, max: 7 }), fc.integer({ min: 1, max: 900 })),
    {
      minLength: 1,
    },
  );
  const listing = [
    '{"jsonrpc":"2.0","id":"l","method":"tools/list"}\n',
    '{"jsonrpc":"2.0","id":"l","result":{"tools":[ {"name":"echo","inputSchema":{},"n":1.0} ]}}\n',
  ].map((line) => Buffer.from(line));
  const exchanges = fc.array(exchange, { minLength: 1, maxLength: 8 });

  const holds = fc.asyncProperty(exchanges, sizes, async (traffic, pieces) => {
    const { clientIn, clientOut, serverIn, serverOut, upstream } = connectInMemory(gate);
    for (const [up, down] of [listing, script(traffic)]) {
      expect((await pump(clientOut, up, pieces, serverIn)).toString("latin1")).toBe(
        up.toString("latin1"),
      );
      expect((await pump(serverOut, down, pieces, clientIn)).toString("latin1")).toBe(
        down.toString("latin1"),
      );
    }
    await upstream.close(AbortSignal.abort());
  });
  await fc.assert(holds, { seed: 20261220, numRuns: 150 });
});

test("an upstream that throws on a notification is reported, and the client is still served", async () => {
  const [input, output, warnings] = [new PassThrough(), new PassThrough(), []];
  const upstream = Object.assign(new EventEmitter(), {
    congested: false,
    request: async (request) => completeWith(request, {}),
    send: () => {
      throw new Error("broken");
    },
  });
  const { limits } = loadPolicy("default");
  const warn = (warning) => warnings.push(warning);
  const served = serveStreams(upstream, { input, output, limits: () => limits, warn });
  input.end(
    '{"jsonrpc":"2.0","method":"notifications/x"}\n{"jsonrpc":"2.0","id":1,"method":"ping"}\n',
  );
  const [[answer]] = await Promise.all([once(output, "data"), served]);
  expect(JSON.parse(answer)).toMatchObject({ id: 1, result: {} });
  expect(warnings).toEqual([expect.stringContaining("broken")]);
});

/** Standing still is no event, so this looks until two looks agree. */
function settled(measure) {
  return until(async () => {
    const before = measure();
    await sleep(200);
    return measure() === before && before;
  });
}

test("a client that stops reading holds the server back, and then gets everything", async () => {
  const box = new Sandbox();
  const client = await box.wrap();
  client.child.stdout.pause();
  const done = client.call("flood", { count: 200, size: 100_000 });
  expect(await settled(() => box.read("server.log.flood").length)).toBeLessThan(40);
  client.child.stdout.resume();
  expect(await done).toHaveProperty("result");
  expect(client.lines).toHaveLength(202);
});

test("a server that stops reading holds the client back", async () => {
  const box = new Sandbox();
  const client = await box.wrap();
  client.call("freeze");
  await until(() => box.ran().length === 1);
  const line = `{"jsonrpc":"2.0","method":"notifications/x","params":{"v":"${"x".repeat(100_000)}"}}\n`;
  let written = 0;
  const writeOn = () =>
    client.child.stdin.write(line, (error) => !error && ++written < 200 && writeOn());
  writeOn();
  expect(await settled(() => written)).toBeLessThan(40);
});
