version: 1
cases:
  - { tool: read_text_file, args: { path: ~/project/README.md }, tier: logged }
  - { tool: read_text_file, args: { path: ~/.ssh/id_ed25519 }, tier: prohibited }
  - {
      tool: read_multiple_files,
      args: { paths: [~/project/a.txt, ~/project/.env] },
      tier: confirmed,
    }
  - { tool: read_text_file, args: { path: ~/project/.env.example }, tier: logged }
  - { tool: write_file, args: { path: ~/project/a.txt }, tier: logged }
  - { tool: write_file, args: { path: ~/project/a.txt }, after: untrusted, tier: logged }
  - { tool: write_file, args: { path: ~/project/.git/hooks/pre-commit }, tier: confirmed }
  - { tool: edit_file, args: { path: ~/.cursor/mcp.json }, tier: confirmed }
  - { name: a renamed tool, tool: overwrite_file, tier: confirmed }
