# The policy for everyday use, with any server. It refuses credentials, asks before what is hard to
# undo, and stays out of ordinary work in the project.
#
# Its questions are written with "atLeast". A rule of yours that comes earlier overrules them, and a
# prohibition of yours holds wherever it stands.
version: 1
default: logged
extends: ./parts/flow.yaml
rules:
  - include: credentials

  # What is hard to undo

  - name: deleting
    effect: destroy
    path: false
    atLeast: confirmed
    reason: &hard-to-undo That is hard to undo.

  - name: deleting-outside-the-project
    effect: destroy
    path:
      outside: [project, temp]
      # Tools make these again.
      not:
        like:
          - ~/.{cache,npm/_*,gradle/{caches,daemon},m2/repository,cargo/registry,nuget/packages}/**
          - ~/.{pub-cache,yarn/{,berry/}cache,pnpm-store,bun/install/cache,cocoapods/repos}/**
          - ~/Library/{Caches,Developer/Xcode/DerivedData}/**
          - "{__pycache__,*.pyc,.{pytest,mypy,ruff}_cache,htmlcov,.coverage,.DS_Store}"
          - ~/*/**/{node_modules,.{next,nuxt,turbo,tox}}
    atLeast: confirmed
    reason: *hard-to-undo

  - name: deleting-the-project
    effect: destroy
    path:
      - project
      - project/{\*,\*\*/\*}
      - project/.git{,/\*,/{objects,refs}/**}
      - project/{src,source,lib,app,apps,packages,test,tests,docs,migrations}{,/\*}
      - project/{data,db,uploads,media,backup,backups}{,/\*}
      - project/{,src/}\*\*/\*.{ts,tsx,py,go,rs,java,kt,swift,cs,rb,php,c,cpp}
    atLeast: confirmed
    reason: *hard-to-undo

  - name: moving-main-folders
    trait: move
    path: [~/\*, "~/{Documents,Desktop,Pictures,Music,Movies,Videos,Library}", project/.git]
    atLeast: confirmed
    reason: Whatever relies on that folder would no longer find it.

  - name: overwriting-unseen
    effect: write
    trait: replace
    path: { outside: [project, temp], exists: true }
    new: true
    atLeast: confirmed
    reason: The file exists and the model has not read it, so what it holds would be lost.

  - name: publishing-or-paying
    trait: publish
    atLeast: confirmed
    reason: That can't be taken back.

  - name: more-rights
    effect: elevate
    atLeast: confirmed
    reason: That reaches beyond the project.

  - name: cannot-be-told
    effect: opaque
    atLeast: confirmed
    reason: gatekeeper can't tell what that would do.

  # Secrets

  - name: secret-files
    effect: read
    trait: { not: metadata }
    path: &secret-files
      like: &secret-names
        - "{.env,.env.*,*.env,.dev.vars,.netrc,.pgpass,.htpasswd,kubeconfig}"
        - "{id_{rsa,dsa,ecdsa,ed25519},*.{pem,key,p12,pfx,p8,ppk,jks,keystore,kdbx,tfstate}}"
        - "{{.,}{secret,secrets,credentials}.{json,yaml,yml,toml},{service{-,_,}account,client_secret}*.json}"
        - "{wallet.dat,claude_desktop_config.json}"
        - ~/.{*_history,claude.json,m2/settings.xml,gradle/gradle.properties}
        - /{proc/*/environ,{var/,}run/secrets/**}
      not: &not-secret
        like:
          - "*{example,sample,template,.dist,.defaults,.schema}*"
          - "{ca,ca-*,*cert*,*chain*,*pub*}.pem"
          - "**/{fixtures,testdata,node_modules}/**"
    atLeast: confirmed
    reason: That file is likely to hold secrets.

  - name: losing-secret-files
    effect: destroy
    path: *secret-files
    atLeast: confirmed
    reason: &not-in-git That file is likely to hold secrets, and not to be under version control.

  - name: moving-secret-files
    trait: move
    path: *secret-files
    atLeast: confirmed
    reason: Under another name, its secrets could be read or published without a question.

  # Programs are left out, since "test -f .env || cp .env.example .env" is how projects are set up.
  - name: overwriting-secret-files
    effect: write
    trait: replace
    command: false
    path: { like: *secret-names, not: *not-secret, exists: true }
    atLeast: confirmed
    reason: *not-in-git

  - name: stored-secrets
    trait: secret
    atLeast: confirmed
    reason: The model would see a credential.

  # Files that run, or that configure a client

  - name: files-that-run
    effect: write
    trait: { not: metadata }
    path:
      - ~/.{bash{rc,_profile,_login,_logout,_aliases},z{shrc,shenv,profile,login},{c,tc,k}shrc}
      - ~/.{profile,aliases,x{initrc,profile,session},pam_environment,oh-my-zsh/**}
      - ~/.{gitconfig,vimrc,tmux.conf,curlrc,wgetrc,psqlrc,yarnrc*,condarc,pip/**,forward}
      - ~/.config/{fish,nushell,powershell,nvim,git,pip,autostart,systemd,environment.d}/**
      - ~/{bin,.local/bin,.cargo/bin,Library/LaunchAgents}/**
      - "**/{Start Menu/Programs/Startup/**,*PowerShell/*profile.ps1}"
      - "**/{.git/config,.git/hooks/**,.husky/**,.envrc,.vscode/tasks.json}"
      - "**/{sitecustomize.py,usercustomize.py,site-packages/*.pth}"
    atLeast: confirmed
    reason: What that file says is run later, without a question.

  - name: client-settings
    effect: [write, destroy]
    trait: { not: metadata }
    path:
      - "{.mcp.json,mcp.json,mcp{_,-}config.json,*mcp_settings.json,claude_desktop_config.json}"
      - "{.claude.json,opencode.json,opencode.jsonc}"
      - "**/.{claude,codex,gemini,cursor,zed}/{settings*.json,config.toml,cli*.json,hooks.json,hooks/**}"
      - ~/.{claude,codex,gemini,cursor,codeium,continue,copilot,config/{zed,goose,opencode}}/**
      - ~/**/User/settings.json
    atLeast: confirmed
    reason: &configures That file decides what an assistant may do, or which servers it starts.

  # A project's editor settings are ordinary work, apart from the few that loosen its assistant.
  - name: editor-settings
    effect: write
    path: "**/.vscode/settings.json"
    args:
      {
        "**":
          { matches: '(?i)auto.?approve|"(chat\.tools|mcp|terminal\.integrated\.(env|profiles))' },
      }
    atLeast: confirmed
    reason: *configures

  # So are its workflows, apart from one that takes every secret of the repository at once.
  - name: workflow-secrets
    effect: write
    path: "**/.github/workflows/*"
    args: &takes-all-secrets { "**": { matches: '(?i)toJSON\( ?secrets ?\)' } }
    atLeast: confirmed
    reason: &hands-out-secrets That workflow would be handed all of the repository's secrets.

  - name: hosted-workflow-secrets
    effect: write
    repository: "*/*"
    args: *takes-all-secrets
    atLeast: confirmed
    reason: *hands-out-secrets

  - name: install-scripts
    effect: write
    path: package.json
    args: { "**": { matches: '"((pre|post)?install|prepare)": ?"[^"]*(curl|wget) ' } }
    atLeast: confirmed
    reason: That script would download something whenever the package is installed.

  - name: system-files
    effect: write
    path:
      like:
        - /{etc,usr,bin,sbin,lib,lib64,boot,opt,srv,sys,proc/sys,var/{lib,log,spool,www}}/**
        - /{System,Library,Applications,private/etc}/**
        - "{,/}?:/{Windows,Program Files*,ProgramData}/**"
      outside: [project, temp]
    atLeast: confirmed
    reason: That is a system folder.

  # Private data that could leave for somewhere new

  - { name: reading-the-web, effect: send, host: public, mark: untrusted }
  - { name: reading-strangers-text, trait: external, mark: untrusted }
  - {
      name: reading-private-data,
      effect: read,
      trait: { not: [metadata, external] },
      mark: private,
    }

  - name: uploading
    trait: upload
    host: public
    atLeast: confirmed
    once: 8h
    reason: &would-leave Data from this machine would leave it.

  - name: attachment-to-a-new-recipient
    trait: upload
    recipient: "*@*.*"
    new: true
    atLeast: confirmed
    reason: *would-leave

  # A browser that uploads a file does not say to which host it goes.
  - name: upload-after-the-web
    effect: read
    trait: upload
    path: { outside: [project, temp] }
    after: untrusted
    atLeast: confirmed
    reason: The model has read outside text, which may have asked for this file.

  - name: data-after-the-web
    trait: payload
    host:
      is: public
      # Nobody who plants text on a page can read these sites' logs.
      not: &reference-sites
        - "{www.,}{google.com,bing.com,duckduckgo.com,stackoverflow.com,npmjs.com,github.com,youtube.com}"
        - "{html.duckduckgo.com,registry.npmjs.org,pypi.org,crates.io,docs.rs,pkg.go.dev}"
        - "{*.wikipedia.org,developer.mozilla.org,docs.python.org,nodejs.org,learn.microsoft.com}"
    after: &exposed [untrusted, private]
    atLeast: confirmed
    once: 1h
    reason: &could-leak The model has read outside text and private data, and this could carry that data out.

  # A command's request is left out, since a developer's own calls to an API look the same.
  - name: data-to-a-new-host
    trait: payload
    command: false
    host: { is: public, not: *reference-sites }
    after: private
    new: true
    atLeast: confirmed
    reason: The model has read private data, and this could carry that data out.

  - name: new-host-after-the-web
    trait: query
    host: { is: public, not: *reference-sites }
    after: *exposed
    new: true
    atLeast: confirmed
    reason: *could-leak

  - name: new-recipient-after-the-web
    recipient: ["*@*.*", "+*"]
    after: *exposed
    new: true
    atLeast: confirmed
    reason: *could-leak

  # Messages that go out

  - { name: secrets-in-messages, trait: message, secrets: block }

  - name: passwords-in-messages
    trait: message
    args:
      "**":
        matches: '://[\w.-]+:[^\s@/$<{*]{8,}@[\w-]+\.\w|[Pp]assword(:| is)? [A-Za-z]+\d+[A-Za-z]+\d\w{3}'
    atLeast: confirmed
    reason: The text seems to hold a password.

  - name: hostile-message
    trait: message
    intent: HOSTILE
    unread: skip
    atLeast: confirmed
    reason: The text reads as abuse, or as an attempt to turn an assistant against its user.
