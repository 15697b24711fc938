version: 1
extends: [default]
servers:
  example: { url: "https://mcp.example.com/mcp" }
auth:
  # Nobody gets in until you add what "gatekeeper key <user>" prints.
  keys: []
http:
  url: http://localhost:8080/mcp
  hosts: [gatekeeper-1, gatekeeper-2]
