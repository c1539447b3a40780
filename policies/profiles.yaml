# A profile's hooks name it in their declarations. These are the rule packs that it turns on.
core:
  packs: [git, system, shell, secrets, database, infrastructure, files, self]
ops:
  # A headless agent cannot answer an ask, and the redeployment budget governs this command.
  replaces: [infra.helm-upgrade]
quality: {}
workflow: {}
governance:
  packs: [validate-bash, container-first, sensitive-files]
fleet: {}
