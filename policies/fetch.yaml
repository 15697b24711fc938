# For mcp-server-fetch: "recommended", and a question about private addresses and any tool that is new.
version: 1
default: confirmed
secrets: block
rules:
  - include: recommended
  - include: ./parts/web.yaml

  - { name: fetching, tool: fetch, tier: logged }
  - { name: fetching-by-prompt, prompt: fetch, tier: logged }
