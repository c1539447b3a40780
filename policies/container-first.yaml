hook: bash-guard
summary: Sends infrastructure tools through the project's containerised tasks.
rules:
  - id: container.validate
    run: terraform {fmt,validate,init}
    unless: &exempt [in-container, container-bypass, scripted]
    decision: deny
    reason: &why This tool runs in the project's container, so that everyone gets the same version.
    instead: run `task build:validate`.
    examples:
      stop: [terraform fmt, ADLC_CONTAINER_FIRST_BYPASS=true terraform init, task a && terraform validate]
      pass: [
        docker exec adlc-terraform terraform fmt,
        DOCKER_HOST=unix:///x terraform fmt,
        _exec terraform fmt,
        task build:validate,
      ]
  - id: container.test
    run: terraform test
    unless: *exempt
    decision: deny
    reason: *why
    instead: run `task test:tier1`.
    examples:
      stop: [terraform test]
      pass: [docker compose run tools terraform test]
  - id: container.cost
    run: [terraform plan, infracost]
    unless: *exempt
    decision: deny
    reason: *why
    instead: run `task plan:cost`.
    examples:
      stop: [terraform plan, infracost breakdown]
      pass: [terraform show]
  - id: container.lint
    run: "{tflint,checkov}"
    unless: *exempt
    decision: deny
    reason: *why
    instead: run `task build:lint`.
    examples:
      stop: [tflint, python -m checkov -d .]
      pass: [docker run tools tflint]
  - id: container.scan
    run: trivy
    unless: *exempt
    decision: deny
    reason: *why
    instead: run `task security:trivy`.
    examples:
      stop: [trivy config .]
      pass: [task security:trivy]
