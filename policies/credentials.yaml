# Keeps the model away from credentials, and from gatekeeper's own commands. It is part of every
# other shipped policy. Include it above your own rules, so that none of them can shadow it.
version: 1
rules:
  - name: credential-files
    args:
      "**":
        inside:
          - ~/.ssh
          - ~/.aws
          - ~/.azure
          - ~/.gnupg
          - ~/.kube
          - ~/.netrc
          - ~/.npmrc
          - ~/.pypirc
          - ~/.pgpass
          - ~/.git-credentials
          - ~/.password-store
          - ~/.vault-token
          - ~/.cargo/credentials.toml
          - ~/.config/gcloud
          - ~/.config/gh
          - ~/.docker/config.json
          - ~/Library/Keychains
    tier: prohibited
    reason: Credential files are left to a person.

  # A shell has endless ways to spell a command. These two rules catch the plain ones only.
  - name: credentials-in-commands
    args:
      "{command,commands,cmd,script}":
        matches: '(~|HOME\}?|/root|/(home|Users)/[^/\s]+)["'']?/\.(ssh|aws|gnupg|netrc|git-credentials)\b'
    tier: prohibited
    reason: Credential files are left to a person.

  - name: gatekeeper-in-commands
    args:
      "{command,commands,cmd,script}":
        matches: 'gatekeeper(\.js)?["'']?\s+(approvals\s+approve|audit\s+prune|pins\s+(accept|forget)|marks\s+clear|resume|uninstall|train|console|login|key)\b|/\.gatekeeper\b'
    tier: prohibited
    reason: Approving calls and changing gatekeeper's state are left to a person.
