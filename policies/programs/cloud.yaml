# Clients of clouds and hosting services.
terraform:
  names: [tf]
  single_dash: true
  options: |
    -chdir DIR
    -var VAR
    -var-file FILE
    -target TARGET
    -out OUT
    -state STATE
    -auto-approve
    -destroy
tofu:
  single_dash: true
  options: |
    -chdir DIR
    -var VAR
    -var-file FILE
    -target TARGET
    -out OUT
    -state STATE
    -auto-approve
    -destroy
aws:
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
    profile: [--profile, $AWS_PROFILE]
    url: [--endpoint-url, $AWS_ENDPOINT_URL]
  commands:
    secretsmanager, ssm:
      secret_options: [--secret-string, --value]
  examples:
    - { run: AWS_PROFILE=prod aws s3 ls, place: profile prod }
gcloud:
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
    project: [--project, $CLOUDSDK_CORE_PROJECT]
gsutil, rclone, s3cmd:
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
fly:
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
  commands:
    login:
      secret_operand: always
