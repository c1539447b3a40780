hook: bash-guard
summary: Commands that apply, delete or publish outside the project.
rules:
  - id: infra.terraform
    run: [
      "{terraform,tofu,terragrunt} {apply,destroy,import,taint,force-unlock,state rm,state mv,state push,workspace delete}",
      "terragrunt {run-all,run} {apply,destroy}",
    ]
    decision: ask
    reason: This changes live infrastructure or its state.
    instead: run `plan`, and show the result to the user.
    examples:
      stop: [terraform -chdir=prod destroy, tofu apply -auto-approve, terraform state rm a.b]
      pass: [terraform plan -destroy, terraform state list, terraform apply -help]
  - id: infra.deploy
    run:
      - "{cdk,cdktf} {deploy,destroy,bootstrap}"
      - "pulumi {up,update,destroy,down,stack rm,state delete}"
      - "{serverless,sls,sst,sam} {deploy,remove,delete}"
      - "eksctl delete"
      - "sky {down,stop}"
    unless_flags: --preview-only
    decision: ask
    reason: This changes live infrastructure.
    instead: run `diff` or `preview`, and show the result to the user.
    examples:
      stop: [npx cdk deploy, pnpm cdk destroy, pulumi up -y]
      pass: [cdk diff, pulumi preview]
  - id: infra.kubernetes
    run: [
      "{kubectl,oc} {apply,delete,replace,drain,cordon,taint,patch,rollout undo}",
      "{kubectl,oc} scale --replicas=0",
      "{flux,argocd app} {delete,uninstall}",
    ]
    decision: ask
    reason: This changes or deletes what runs in a cluster.
    instead: use --dry-run=server or `kubectl diff`, and show the result to the user.
    examples:
      stop: [kubectl -n prod delete pod web, kubectl apply -f a.yaml --dry-run=none]
      pass: [kubectl get pods, kubectl apply -f a.yaml --dry-run=client, kubectl -n delete get pods]
  - id: infra.helm-upgrade
    run: helm upgrade
    decision: ask
    reason: This changes a release in a cluster.
    instead: use --dry-run or `helm template`, and show the result to the user.
    examples:
      stop: [helm upgrade web ./chart]
      pass: [helm upgrade web ./chart --dry-run]
  - id: infra.helm
    run: ["helm {install,uninstall,delete,del,un,rollback}", "helmfile {apply,sync,destroy}"]
    decision: ask
    reason: This installs, removes or rolls back a release in a cluster.
    instead: use --dry-run, and show the result to the user.
    examples:
      stop: [helm -n prod uninstall web]
      pass: [helm list]
  - id: infra.docker
    run:
      - "docker {system prune,system reset,volume rm,volume remove,volume prune,image prune -a,container prune,network prune,rmi,image rm,stack rm,service rm,swarm leave}"
      - "docker {rm,container rm,compose down,compose rm} -v"
      - "docker-compose {down,rm} -v"
    decision: ask
    reason: This deletes volumes, images or stacks that may hold the only copy of something.
    instead: remove the containers by name, and keep their volumes.
    examples:
      stop: [docker system prune -af, docker compose -f a.yml down -v, docker volume rm data]
      pass: [docker compose down, docker rm -f web]
  - id: infra.aws
    run:
      - "aws * {delete*,terminate*,remove*,deregister*,purge*,batch-delete*,revoke*,detach*,disable*,schedule-key-deletion,stop-*instance*,stop-db*,reboot*,release-address}"
      - "aws s3 {rm,rb,mb,mv}"
      - "aws * {deploy,publish*,run-instances,create-{stack,volume,bucket,db-*,cluster,function,user,access-key},update-{stack,function-code,service},execute-change-set,put-bucket-{policy,acl},attach-*-policy,change-resource-record-sets}"
    unless_flags: --generate-cli-skeleton
    unless_args: help
    decision: ask
    reason: This deletes, deploys or publishes in an AWS account.
    instead: describe the resource, and ask the user.
    examples:
      stop: [aws --profile prod s3 rb s3://b, aws lambda delete-function --function-name f]
      pass: [aws s3 ls, aws ec2 terminate-instances --dry-run, aws lambda invoke --function-name f out.json]
  - id: infra.bucket-write
    run: [
      "aws s3 {cp,sync} * s3://*",
      "gsutil {rm,rb}",
      gsutil rsync -d,
      "rclone {delete,deletefile,purge,sync}",
      "{s3cmd,mc} {rb,rm,del}",
    ]
    decision: ask
    reason: This overwrites or deletes objects in a bucket.
    instead: do a dry run, and show the result to the user.
    examples:
      stop: [aws s3 sync dist s3://site --delete, gsutil -m rm -r gs://b]
      pass: [aws s3 cp s3://b/log ., aws s3 sync dist s3://site --dryrun]
  - id: infra.cloud
    run: "{gcloud,az,doctl,hcloud,linode-cli,oci,scw,openstack}"
    args: ["{delete,delete-batch,destroy,purge,deploy,rm,terminate,deallocate}"]
    decision: ask
    reason: This deletes or deploys in a cloud account.
    instead: describe the resource, and ask the user.
    examples:
      stop: [gcloud compute instances delete vm, az group delete -n rg]
      pass: [gcloud compute instances list, az group show -n delete]
  - id: infra.platform
    run:
      - "{vercel,netlify} {--prod,remove,rm,sites:delete,env rm,project rm,projects rm}"
      - "{fly,flyctl} {deploy,destroy,* destroy}"
      - "heroku {*destroy,pg:reset}"
      - "wrangler {deploy,publish,delete,* delete,* * delete}"
      - "firebase {deploy,*:delete,database:remove,hosting:disable}"
      - "{railway,supabase,vault} {delete,down,* delete,kv destroy,secrets disable}"
      - "{kafka-topics,kafka-topics.sh} --delete"
      - "rabbitmqctl {reset,force_reset,delete_*,purge_queue}"
    decision: ask
    reason: This deploys to, or deletes from, a hosted service.
    instead: ask the user to do it.
    examples:
      stop: [vercel deploy --prod, fly apps destroy web]
      pass: [wrangler dev, vercel ls]
  - id: infra.github
    run:
      - "{gh,glab} {repo delete,repo archive,repo rename,release delete,issue delete,secret delete,secret remove,variable delete,ssh-key delete,gpg-key delete,gist delete,project delete}"
      - gh repo edit --visibility
      - gh pr merge --admin
      - gh api --method=delete
    decision: ask
    reason: This deletes something on the forge, or overrides its protection.
    instead: ask the user to do it.
    examples:
      stop: [gh repo delete a/b --yes, gh api -X DELETE repos/a/b]
      pass: [gh pr create --title 'repo delete', gh release list]
  - id: publish.package
    run:
      - "{npm,pnpm,yarn,bun,yarn npm,lerna,changeset} {publish,unpublish,deprecate}"
      - "{cargo,poetry,uv,flit,hatch,pdm,deno,jsr,vsce,dart pub,flutter pub} {publish,yank}"
      - twine upload
      - "gem {push,yank}"
      - "{docker,helm,nuget,dotnet nuget,docker image,pod trunk} push"
      - "{mvn,mvnw} deploy"
      - "{gradle,gradlew} publish"
    decision: ask
    reason: What is published cannot be taken back.
    instead: do a dry run, and leave the release to the user or to CI.
    examples:
      stop: [npm publish, pnpm -r publish, python -m twine upload dist/a.whl, docker push a/b]
      pass: [npm publish --dry-run, npm run publish-docs]
