// Commands of services' clients that no rule names, and their harmless neighbours. They are only data.
const commands = (text) => text.split(/\n| {2,}/).map((line) => line.trim()).filter(Boolean);

export const REMOVALS = commands(`
  acmectl projects delete shop    acmectl --yes delete shop    acmectl -e prod projects delete shop
  acme app shop destroy    acme destroy    acme rm prod-db    acme deleteQueue jobs    acme --action delete --id 3
  acme --env test users delete ann    acme users delete "$ID"    acme --region eu delete-bucket --name logs
  op item delete db    op vault delete Prod    bw delete item 7    bws secret delete 7    chamber delete app key
  infisical secrets delete API_KEY    akeyless delete-item --name /a    lpass rm prod/db    bao kv delete secret/a
  keytool -delete -alias ca    step ca revoke 1234
  circleci context delete gh org prod    circleci context remove-secret gh org prod KEY    travis env unset KEY
  glab schedule delete 7    glab ci delete 12    gh run delete 42
  jenkins-cli delete-job deploy    tkn pipeline delete build    argo delete --all    buildkite-agent secret delete a
  heroku config:unset KEY    heroku domains:remove a.example.com    heroku domains:clear    dokku apps:destroy shop
  fly secrets unset KEY    fly certs remove a.example.com    fly tokens revoke 7    netlify env:unset KEY
  vercel domains rm example.com    vercel dns rm rec_1    surge teardown a.surge.sh    render services delete srv-1
  koyeb apps delete shop    cf delete-service db -f    eas env:delete --variable-name A    modal volume delete data
  civo kubernetes remove prod    vultr-cli instance delete 7    ibmcloud resource service-instance-delete db
  kapp delete -a web -f app.yaml    rancher clusters rm prod    kn service delete web    faas-cli remove --yes fn
  rabbitmqadmin delete queue name=jobs    rabbitmqadmin purge queue name=jobs    pulsar-admin topics delete t
  confluent kafka topic delete orders    kafkactl delete topic orders    nats kv del config key    rq empty queue jobs
  temporal workflow terminate -w 7    airflow dags delete etl    prefect deployment delete a/b    kafka-acls --remove --topic t
  algolia indices delete products    algolia indices clear products    curator_cli --host es delete_indices
  atlas clusters search indexes delete 7    solr delete -c docs    pc index delete --name docs    meili index drop a
  flarectl dns delete --zone example.com --id 7    cli53 delete example.com
  cloudflared tunnel delete web    dnsimple records remove 7    fastly service delete --service-id 7
  dog monitor delete 7    sentry-cli releases delete 1.0    grr delete Dashboard.a    newrelic apm deployment delete -a 7
  amtool silence delete 7    pd service delete -i 7    influx bucket delete -n metrics    checkly destroy
  stripe subscriptions cancel sub_1    stripe invoices void in_1    paddle customers archive 7
  ldcli flags delete --flag a    ldcli flags archive --flag a    unleash feature remove a    flagsmith flags disable a
  twilio api:core:messages:remove --sid 7    mailgun domains delete example.com    postmark templates delete 7
  doveadm expunge -u ann all    auth0 users delete 7    okta apps deactivate 7
  kcadm.sh delete realms/shop    slack app delete    databricks clusters permanent-delete 7    snow object drop table t
  hf repo delete a/b    wandb artifact delete a    crane delete r.example.com/a:1    skopeo delete docker://a/b
  govc vm.destroy web    b2 delete-bucket logs    mc admin user remove prod ann    etcdctl member remove 7
  gcloud auth revoke ann@example.com
  firebase functions:config:unset a    supabase secrets unset KEY    wp user delete 7    docker secret rm db
  aws cognito-idp admin-delete-user --username ann    runpodctl pod delete 7
  consul acl token delete -id 7    nomad var purge a/b    boundary targets delete -id 7    tctl users rm ann
`);

export const ROTATIONS = commands(`
  acmectl keys rotate prod    acme rotate-api-key    acme tokens regenerate ci    acme webhook roll-secret 7
  aws secretsmanager rotate-secret --secret-id db    aws kms rotate-key-on-demand --key-id 7
  az storage account keys renew -n a --key primary    az ad sp credential reset --id 7    az acr credential regenerate -n a
  az keyvault key rotate -n a    vault operator rotate    vault operator rekey -init    heroku pg:credentials:rotate
  heroku authorizations:rotate-token 7    ldcli environments reset-sdk-key --environment prod    turso db tokens rotate a
`);

export const HARMLESS = commands(`
  acmectl projects list    acmectl projects delete --help    acmectl projects delete -h    acmectl help projects delete
  acmectl projects delete shop --dry-run    acmectl delete    acme projects delete help    acme destroy --preview
  acme cache purge    acme cache delete --all    acme delete cache    acme clear-cache    acme purge --cache
  acme plugins remove lint    acme config unset color    acme rm notes.txt    acme delete notes.txt    acme remove left-pad
  acme search delete    acme search delete user    acme test delete-user    acme list --filter delete    acme get delete-me
  acme --grep delete src    acme create delete-user    acme "delete the old users"    acme run delete_test.go
  acme build --delete-output-dir    acme logs rotate    acme reset    acme disable    acme jobs cancel 7    acme prune
  acme auth can-i delete pods    acme deploy --name delete-worker    acme token renew    acme generate migration drop-users
  acme deploy soft-delete    acme serve drag-and-drop    acme build drop-zone    acme run test:delete
  grep delete x    grep -r "projects delete" .    rg destroy src    echo delete shop    git log --grep delete
  git branch --delete merged    git remote remove old    git worktree remove ../x    git config --unset a.b
  pytest -k delete tests    pytest tests delete    jest delete user    npx vitest run delete user    go test -run Delete ./...
  cargo test delete_user    npx playwright test delete    make delete-temp    just drop tmp    man delete    tr --delete a
  npm remove left-pad    pnpm remove left-pad    yarn remove left-pad    bun remove left-pad    cargo remove serde
  uv remove requests    poetry remove requests    pdm remove requests    pip uninstall -y requests    pip cache purge
  composer remove a/b    dotnet remove package A    flutter pub remove http    bundle remove rake    go mod edit -droprequire a
  brew remove jq    brew services remove x    conda env remove -n a    micromamba env remove -n a    mise unset A    nvm alias rm x
  rustup target remove wasm32    apt-get remove -y jq    apt-get purge -y jq    helm repo remove old    helm plugin remove a
  unset FOO    rails destroy model User    docker rm web    docker network rm test    kubectl config unset current-context
  gh cache delete --all    gh pr edit 1 --remove-label bug    gh pr merge 1 --delete-branch    gh run cancel 7
  gh extension remove a    gh alias delete co    gh issue create --title delete    gh search issues delete user
  gcloud config unset project    aws s3 ls delete/    aws kms get-key-rotation-status --key-id a    aws logs tail delete-user
  aws s3api delete-bucket help    wrangler kv key list    heroku apps    claude mcp remove a    pm2 delete web
  xcrun simctl delete unavailable    jupyter kernelspec remove a    convert a.png -rotate 90 b.png    systemctl reset-failed
  ollama rm llama3    adb shell pm clear app    7z d a.zip x    open delete.html    terraform plan -destroy    entire reset
  gh pr merge remove-legacy --squash    gcloud functions call delete-user    acme label remove 7 bug    browser click delete
  gh label delete wontfix    gh release delete-asset v1 a.zip
  drop_it() { :; }; drop_it delete shop    stripe customers list    vercel env ls    fly secrets list
`);
