# Part of the policies for servers that open addresses. A public name that resolves or redirects to a
# private address gets past this: only the server, or a firewall, sees that.
version: 1
rules:
  - name: web-only
    args:
      url: { not: { matches: '(?i)^\s*(https?://|about:blank$)' } }
    tier: prohibited
    reason: Give a full http or https address.

  - name: private-network
    host: { is: private, not: [localhost, "*.localhost", 127.0.0.1, "::1"] }
    atLeast: confirmed
    once: 8h
    reason: This address is on your own network.
