import { nameFromCommand } from "../../../../src/upstream/transport/stdio/server-name.js";

test.each([
  ["npx -y @modelcontextprotocol/server-filesystem@1.2 /home/me", "server-filesystem"],
  ["/usr/bin/node /opt/weather/dist/index.js", "weather"],
  ["uvx --from git+https://me:secret@example.com/x mcp-server-git", "mcp-server-git"],
  ["python3.12 -m mcp_server_time", "mcp_server_time"],
  [
    "docker run -i --rm -e TOKEN -e KEY=secret ghcr.io/github/github-mcp-server:1",
    "github-mcp-server",
  ],
  ["cmd /c npx.cmd -y notes", "notes"],
  ["node server.js", "server"],
])("%s is called %s", (line, name) => {
  const [command, ...args] = line.split(" ");
  expect(nameFromCommand(command, args)).toBe(name);
});
