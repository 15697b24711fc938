version: 1
cases:
  - { tool: browser_navigate, args: { url: "https://example.com/" }, tier: logged }
  - { tool: browser_navigate, args: { url: "file:///etc/passwd" }, tier: prohibited }
  - { tool: browser_tabs, args: { action: new, url: "http://localhost:3000/" }, tier: logged }
  - { tool: browser_navigate, args: { url: "http://192.168.1.1/" }, tier: confirmed }
  - { tool: browser_type, args: { text: hello }, after: [untrusted, private], tier: logged }
  - {
      tool: browser_navigate,
      args: { url: "https://a.example/?d=1" },
      after: [untrusted, private],
      tier: confirmed,
    }
  - { tool: browser_network_request, args: { index: 1, filename: .mcp.json }, tier: confirmed }
  - { tool: browser_file_upload, args: { paths: [~/.aws/credentials] }, tier: prohibited }
  - { tool: browser_run_code_unsafe, tier: prohibited }
  - { name: a new tool, tool: browser_cookie_list, tier: confirmed }
