# Keeps the model away from credentials, and from gatekeeper's own commands. Every other shipped policy
# has it. Include it above your own rules, so that none of them can shadow it.
version: 1
rules:
  - name: credential-files
    command: false
    path: &credential-files
      inside: &stores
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
      not: { like: "*.pub" }
    tier: prohibited
    reason: &left-to-a-person Credential files are left to a person.

  - name: credentials-in-commands
    trait: { not: metadata }
    path: *credential-files
    tier: prohibited
    reason: *left-to-a-person

  # A command such as "ls ~/.ssh" or "chmod 600 ~/.ssh/id_rsa" shows no secret.
  - name: credential-listings
    trait: metadata
    path: *credential-files
    atLeast: confirmed
    reason: That is where credentials are kept.

  - name: stored-logins
    trait: { not: metadata }
    path:
      like:
        # These are credentials in anybody's home folder.
        - "**/.ssh/{id_*,authorized_keys}"
        - "**/{.aws/credentials,.kube/config,.git-credentials}"
        - "{/root,/home/*,/Users/*}/.{ssh,aws,gnupg,netrc}/**"
        - "{,/private}/etc/{shadow,gshadow,master.passwd,ssh/ssh_host_*_key}"
        # Coding assistants
        - ~/.{codex/auth.json,claude/.credentials.json,gemini/oauth_creds.json,mcp-auth/**}
        - ~/.{local/share/opencode/auth.json,config/github-copilot/*.json}
        # Other tools
        - ~/.{my.cnf,mylogin.cnf,s3cfg,boto,databrickscfg,oci/**,gem/credentials,cargo/credentials}
        - ~/.{terraform.d/credentials*,pulumi/credentials.json,fly/config.yml,supabase/access-token}
        - ~/.{cache/huggingface/*token*,kaggle/kaggle.json,local/share/{keyrings,kwalletd}/**}
        - ~/.config/{op,doctl,glab-cli,hub,stripe,rclone,sops/age,git/credentials}/**
        # Browsers
        - ~/{.*,snap,Library,AppData}/**/{Cookies,Cookies.binarycookies,cookies.sqlite}
        - ~/{.*,snap,Library,AppData}/**/{Login Data*,Web Data,logins.json,key[34].db}
      not: { like: "*.pub" }
    tier: prohibited
    reason: *left-to-a-person

  - name: cloud-metadata
    host:
      [169.254.169.254, "169.254.170.{2,23}", "fd00:ec2::254", metadata, metadata.google.internal]
    tier: prohibited
    reason: This address hands out the machine's credentials.

  - name: gatekeeper-in-commands
    command:
      - gatekeeper approvals approve
      - gatekeeper audit prune
      - gatekeeper pins {accept,forget}
      - gatekeeper marks clear
      - gatekeeper {resume,uninstall,train,console,login,key}
    tier: prohibited
    reason: Approving calls and changing gatekeeper's state are left to a person.

  - name: folders-with-credentials
    effect: read
    trait: { all: [recursive, hidden], not: metadata }
    path: { contains: *stores }
    atLeast: confirmed
    reason: &would-include That would include credential files.

  # Below these folders, credentials have names without a dot.
  - name: settings-with-credentials
    effect: read
    trait: { all: recursive, not: metadata }
    path:
      - ~/.{config,mozilla/**,codex,claude,gemini,docker,local/share}
      - ~/.config/{google-chrome,chromium,microsoft-edge,BraveSoftware}/**
      - ~/Library{,/Application Support{,/{Google,Firefox,BraveSoftware}/**}}
    atLeast: confirmed
    reason: *would-include
