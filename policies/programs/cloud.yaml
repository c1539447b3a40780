# Clients of clouds and hosting services.
terraform: &terraform
  names: [tf]
  single_dash: true
  place:
    workspace: [$TF_WORKSPACE]
  place_config: terraform
  options: |
    -chdir DIR
    -var VAR
    -var-file FILE
    -target TARGET
    -out OUT
    -state STATE
    -auto-approve
    -destroy
  commands:
    apply:
      options: |
        -backup PATH
        -lock-timeout N
        -parallelism N
        -state-out PATH
        -deprecation MODULE:M
    plan:
      options: |
        -replace RESOURCE
        -target-file FILENAME
        -exclude RESOURCE
        -exclude-file FILENAME
        -generate-config-out PATH
        -lock-timeout DURATION
        -parallelism N
        -deprecation MODULE:M
    import:
      options: |
        -config PATH
        -lock-timeout N
    taint:
      options: |
        -lock-timeout N
    workspace select:
      selects: { config: terraform, workspace: [operand] }
    workspace new:
      selects: { config: terraform, workspace: [operand] }
      options: |
        -lock-timeout N
    workspace delete:
      place:
        workspace: [operand]
      options: |
        -lock-timeout N
    state rm:
      options: |
        -backup PATH
        -lock-timeout N
    state mv:
      options: |
        -lock-timeout N
    state push:
      options: |
        -lock-timeout N
tofu:
  <<: *terraform
  names: []
  examples: []
aws:
  local: false
  handler: cloud
  operands: by-handler
  options: |
    --parameters PARAMETERS
    --profile FILE
    --region REGION
    --output OUTPUT
    --query QUERY
    --endpoint-url URL
    --color COLOR
    --ca-bundle BUNDLE
    --cli-read-timeout SECONDS
    --exclude EXCLUDE
    --include INCLUDE
    --acl ACL
    --dryrun
    --dry-run
    --debug
  place:
    profile: [--profile, $AWS_PROFILE, $AWS_DEFAULT_PROFILE]
    url: [--endpoint-url, $AWS_ENDPOINT_URL]
  commands:
    eks update-kubeconfig:
      options: |
        --name NAME
        --kubeconfig FILE
      selects: { config: kubeconfig, context: [], cluster: [--name] }
    secretsmanager, ssm:
      secret_options: [--secret-string, --value]
  examples:
    - { run: AWS_PROFILE=prod aws s3 ls, place: profile prod }
gcloud:
  local: false
  handler: cloud
  operands: by-handler
  options: |
    --command COMMAND
    --project PROJECT
    --account ACCOUNT
    --configuration CONFIGURATION
    --format FORMAT
    --filter FILTER
    --zone ZONE
    --region REGION
    --verbosity VERBOSITY
    -q, --quiet
  place:
    profile: [--configuration, $CLOUDSDK_ACTIVE_CONFIG_NAME]
    project: [--project, $CLOUDSDK_CORE_PROJECT]
  place_config: gcloud
  commands:
    config set project:
      selects: { config: gcloud, project: [operand] }
    config configurations activate:
      selects: { config: gcloud, profile: [operand] }
    container clusters get-credentials:
      selects: { config: kubeconfig, context: [], cluster: [operand] }
gsutil, rclone, s3cmd:
  local: false
  handler: cloud
  operands: by-handler
az:
  options: |
    -n, --name NAME
    -g, --resource-group GROUP
    --subscription SUBSCRIPTION
    -o, --output OUTPUT
    --query QUERY
    -y, --yes
  place:
    project: [--subscription]
  place_config: azure
  commands:
    account set:
      options: |
        -s, --subscription SUBSCRIPTION
      selects: { config: azure, project: [--subscription, --name] }
    aks get-credentials:
      selects: { config: kubeconfig, context: [], cluster: [--name] }
fly:
  local: false
  names: [flyctl]
  handler: command-option
  options: |
    -C, --command COMMAND
    -a, --app APP
  place:
    project: [--app, $FLY_APP]
heroku:
  options: |
    -a, --app APP
    -r, --remote REMOTE
  place:
    project: [--app, $HEROKU_APP]
  commands:
    run:
      operands: script
      remote: true
      options_end: 1
pulumi:
  options: |
    -C, --cwd DIR
    -s, --stack NAME
  place:
    project: [--stack]
  commands:
    up: { aliases: [update] }
    destroy: { aliases: [down, dn] }
  examples:
    - { run: pulumi -s prod down, operands: destroy, place: project prod }
serverless:
  names: [sls]
neonctl:
  names: [neon]
nomad:
  place:
    url: [$NOMAD_ADDR]
    namespace: [$NOMAD_NAMESPACE]
  commands:
    job stop: { aliases: [stop] }
azcopy:
  commands:
    remove: { aliases: [rm] }
railway:
  commands:
    run:
      operands: command
      options_end: 1
      options: |
        -s, --service SERVICE
        -e, --environment ENVIRONMENT
vault:
  place:
    url: [$VAULT_ADDR]
    namespace: [$VAULT_NAMESPACE]
  commands:
    login:
      secret_operand: always
