hook: file-guard
summary: A wider list of sensitive files, with a daily audit trail.
rules:
  - id: governance.sensitive-file
    read: &sensitive
      - "{.env,.env.*,secrets/,*credentials*,.ssh/}"
      - "*.{pem,key,p12,pfx,tfvars,tfvars.json,secret,tfstate,tfstate.*}"
      - "{id_rsa*,id_ed25519*,.secrets.*,*kubeconfig*,token.json,oauth*.json,service[-_]account*.json}"
      - "!{*.{example,sample,template,schema,defaults},.env*[._-]{example,sample,template}[._-]*}"
    write: *sensitive
    decision: deny
    reason: This file may hold secrets.
    instead: ask the user to open or change it.
    examples:
      stop: [
        { write: prod.tfvars },
        cat terraform.tfstate,
        { read: oauth-client.json },
        { write: service_account.json },
        cp token.json a,
        { read: .secrets.yml },
      ]
      pass: [{ write: main.tf }, cat .env.example]
