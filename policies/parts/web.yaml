# Part of the policies for servers that open addresses. A public name that resolves or redirects to a
# private address gets past this: only the server, or a firewall, sees that.
version: 1
rules:
  - name: web-only
    args:
      url: { not: { matches: '(?i)^\s*(https?://|about:blank$)' } }
    tier: prohibited
    reason: Give a full http or https address.

  - name: cloud-metadata
    args:
      url: { host: ["169.254.*", "fd00:ec2::254", metadata, "metadata.google.internal"] }
    tier: prohibited
    reason: This address hands out the machine's credentials.

  - name: private-network
    args:
      url:
        host:
          - "{127,10,0}.[0-9]*"
          - "192.168.*"
          - "172.{1[6-9],2[0-9],3[01]}.*"
          - "{localhost,*.localhost,*.local,*.internal,*.lan,*.home.arpa}"
          - "::1"
          - "::"
          - "f[cde][0-9a-f][0-9a-f]:*"
    tier: confirmed
    reason: This address is on your own machine or network.
