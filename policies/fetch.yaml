# For mcp-server-fetch. A tool that is not named here is asked about.
version: 1
extends: [./parts/flow.yaml]
default: confirmed
secrets: block
rules:
  - include: default
  - include: ./parts/web.yaml

  - name: fetching
    tool: fetch
    tier: logged
    mark: untrusted

  - name: fetching-by-prompt
    prompt: fetch
    tier: logged
    mark: untrusted

  - name: could-leak
    after: [untrusted, private]
    tier: confirmed
    reason: The model has read a page and private data, and an address can carry that data out.
