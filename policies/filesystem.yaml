# For @modelcontextprotocol/server-filesystem. A tool that is not named here is asked about.
version: 1
extends: [./parts/flow.yaml]
default: confirmed
rules:
  - include: default

  - name: secret-files
    tool: ["read_*", write_file, edit_file, move_file]
    args:
      "{path,paths,source}":
        {
          matches: '(?i)(^|[\\/])(\.env(\.(local|dev\w*|prod\w*))?|id_(rsa|ed25519|ecdsa)|[^\\/]+\.(pem|key|p12|pfx))$',
        }
    tier: confirmed
    reason: This file is likely to hold secrets.

  - name: files-that-run
    tool: [write_file, edit_file, move_file]
    args:
      "{path,destination}":
        matches:
          - '(?i)(^|[\\/])\.(git[\\/]|(bashrc|zshrc|zshenv|z?profile|bash_profile|gitconfig)$)'
          - '(?i)(mcp(.config)?\.json|claude_desktop_config\.json|\.claude\.json|\.codex[\\/]config\.toml|(gemini|zed|claude)[\\/]settings\.json)$'
    tier: confirmed
    reason: What this file says gets run, or decides which servers are.

  - name: reading
    tool: [read_file, read_text_file, read_media_file, read_multiple_files]
    tier: logged
    mark: private

  - name: looking
    tool:
      [
        list_directory,
        list_directory_with_sizes,
        directory_tree,
        search_files,
        get_file_info,
        list_allowed_directories,
      ]
    tier: logged

  - name: writing
    tool: [write_file, edit_file, create_directory, move_file]
    tier: logged

  - name: writing-after-the-web
    tool: [write_file, edit_file, move_file]
    after: untrusted
    tier: confirmed
    reason: The model has read text from outside, which may have told it to do this.
