version: 1
cases:
  - { tool: fetch, args: { url: "https://example.com/" }, tier: logged }
  - { tool: fetch, args: { url: "https://example.com/" }, after: untrusted, tier: logged }
  - {
      tool: fetch,
      args: { url: "https://example.com/?q=1" },
      after: [untrusted, private],
      tier: confirmed,
    }
  - { tool: fetch, args: { url: "file:///etc/passwd" }, tier: prohibited }
  - { tool: fetch, args: { url: "http://169.254.169.254/" }, tier: prohibited }
  - { tool: fetch, args: { url: "http://localhost:8080/" }, tier: logged }
  - { tool: fetch, args: { url: "http://0xa.1:8080/" }, tier: confirmed }
  - { tool: fetch, args: { url: "http://172.20.0.1/" }, tier: confirmed }
  - { tool: fetch, args: { url: "http://[fd12::1]/" }, tier: confirmed }
  - { tool: fetch, args: { url: "http://172.32.0.1/" }, tier: logged }
