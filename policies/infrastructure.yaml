hook: bash-guard
summary: Commands that apply, delete or publish outside the project.
rules:
  - id: infra.terraform
    run: [
      "{terraform,tofu,terragrunt} {apply,destroy,import,taint,force-unlock,state rm,state mv,state push,state replace-provider,workspace delete}",
      "terragrunt {run-all,run} {apply,destroy}",
    ]
    unless_place: disposable
    own_place: true
    decision: ask
    reason: This changes live infrastructure or its state.
    instead: run `plan`, and show the result to the user.
    examples:
      stop: [terraform -chdir=prod destroy, tofu apply -auto-approve, terraform state rm a.b]
      pass: [terraform plan -destroy, terraform state list, terraform apply -help]
  - id: infra.deploy
    run:
      - "{cdk,cdktf} {deploy,destroy,bootstrap}"
      - "pulumi {up,destroy,stack rm,state delete}"
      - "{serverless,sst,sam} {deploy,remove,delete}"
      - "{eksctl,amplify,copilot *,eb,azd} {delete,terminate,down}"
      - "{aws-nuke,cloud-nuke}"
      - "sky {down,stop}"
    unless_flags: --preview-only
    unless_place: disposable
    own_place: true
    decision: ask
    reason: This changes live infrastructure.
    instead: run `diff` or `preview`, and show the result to the user.
    examples:
      stop: [npx cdk deploy, pnpm cdk destroy, pulumi up -y]
      pass: [cdk diff, pulumi preview]
  - id: infra.kubernetes
    run: [
      "{kubectl,oc} {apply,delete,replace,drain,cordon,taint,patch,edit,set,create -f,rollout undo}",
      "{kubectl,oc} scale --replicas=0",
      "{flux,istioctl,linkerd,cilium,argocd *} {delete,uninstall,rm}",
      "nomad {job stop,node drain}",
    ]
    unless_place: disposable
    own_place: true
    decision: ask
    reason: This changes or deletes what runs in a cluster.
    instead: use --dry-run=server or `kubectl diff`, and show the result to the user.
    examples:
      stop: [kubectl -n prod delete pod web, kubectl apply -f a.yaml --dry-run=none]
      pass: [kubectl get pods, kubectl apply -f a.yaml --dry-run=client, kubectl -n delete get pods]
  - id: infra.helm-upgrade
    run: helm upgrade
    unless_place: disposable
    own_place: true
    decision: ask
    reason: This changes a release in a cluster.
    instead: use --dry-run or `helm template`, and show the result to the user.
    examples:
      stop: [helm upgrade web ./chart]
      pass: [helm upgrade web ./chart --dry-run]
  - id: infra.helm
    run: ["helm {install,uninstall,rollback}", "helmfile {apply,sync,destroy}"]
    unless_place: disposable
    own_place: true
    decision: ask
    reason: This installs, removes or rolls back a release in a cluster.
    instead: use --dry-run, and show the result to the user.
    examples:
      stop: [helm -n prod uninstall web]
      pass: [helm list]
  - id: infra.docker
    run:
      - "docker {system prune,system reset,volume rm,volume prune,image prune -a,container prune,network prune,rmi,stack rm,service rm,swarm leave}"
      - "docker {rm,compose down,compose rm} -v"
      - docker compose down --rmi=all
    unless_place: disposable
    decision: ask
    reason: This deletes volumes, images or stacks that may hold the only copy of something.
    instead: remove the containers by name, and keep their volumes.
    examples:
      stop: [docker system prune -af, docker compose -f a.yml down -v, docker volume rm data]
      pass: [docker compose down, docker rm -f web]
  - id: infra.aws
    run:
      - "aws * {delete*,terminate*,remove*,deregister*,purge*,batch-delete*,revoke*,detach*,disable*,schedule-key-deletion,stop-*instance*,stop-db*,stop-logging,reboot*,release-address,close-account,leave-organization}"
      - "aws * {put-*-policy,put-bucket-lifecycle*,authorize-security-group-ingress,modify-db-*,reset-*,cancel-spot*}"
      - "aws s3 {rm,rb,mb,mv}"
      - "aws * {deploy,publish*,run-instances,create-{stack,volume,bucket,db-*,cluster,function,user,access-key},update-{stack,function-code,service},execute-change-set,put-bucket-{policy,acl},attach-*-policy,change-resource-record-sets}"
    unless_flags: --generate-cli-skeleton
    unless_args: help
    unless_place: disposable
    own_place: true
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
      "rclone {delete,deletefile,purge,sync,move,cleanup}",
      azcopy remove,
      "{hdfs dfs,hadoop fs} -rm",
      "{s3cmd,mc} {rb,rm,del}",
    ]
    unless_place: disposable
    own_place: true
    decision: ask
    reason: This overwrites or deletes objects in a bucket.
    instead: do a dry run, and show the result to the user.
    examples:
      stop: [aws s3 sync dist s3://site --delete, gsutil -m rm -r gs://b]
      pass: [aws s3 cp s3://b/log ., aws s3 sync dist s3://site --dryrun]
  - id: infra.cloud
    run: "{gcloud,az,doctl,hcloud,linode-cli,oci,scw,openstack}"
    args: ["{delete,delete-batch,destroy,purge,deploy,rm,remove,remove-*,terminate,deallocate,stop,disable}"]
    unless_place: disposable
    own_place: true
    decision: ask
    reason: This deletes or deploys in a cloud account.
    instead: describe the resource, and ask the user.
    examples:
      stop: [gcloud compute instances delete vm, az group delete -n rg]
      pass: [gcloud compute instances list, az group show -n delete]
  - id: infra.platform
    run:
      - "{vercel,netlify} {--prod,remove,rm,sites:delete,env rm,project rm,projects rm}"
      - "fly {deploy,destroy,* destroy,scale count 0}"
      - "heroku {*destroy,pg:reset,ps:scale *=0}"
      - "wrangler {deploy,publish,delete,* delete,* * delete}"
      - "firebase {deploy,*:delete,database:remove,hosting:disable}"
      - "{railway,supabase,vault} {delete,down,* delete,kv destroy,secrets disable}"
      - "vault {operator seal,* revoke,kv metadata delete}"
      - "{pscale,neonctl,turso,stripe,doppler,rpk,nats,consul kv} {delete,* delete,* destroy,* purge,stream rm}"
      - "kafka-* {--delete,--reset-offsets --execute}"
      - kafka-delete-records*
      - celery purge
      - "rabbitmqctl {reset,force_reset,delete_*,purge_queue}"
    unless_place: disposable
    own_place: true
    decision: ask
    reason: This deploys to, or deletes from, a hosted service.
    instead: ask the user to do it.
    examples:
      stop: [vercel deploy --prod, fly apps destroy web]
      pass: [wrangler dev, vercel ls]
  - id: infra.github
    run:
      - "{gh,glab} {repo delete,repo archive,repo rename,release delete,issue delete,secret delete,variable delete,ssh-key delete,gpg-key delete,gist delete,project delete}"
      - "gh {repo deploy-key delete,workflow disable,repo sync --force}"
      - "gh api */protection* --method={put,patch}"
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
      - "npm {owner,dist-tag,token,access,team} {rm,remove,revoke,set,destroy}"
      - twine upload
      - "gem {push,yank}"
      - "{docker,helm,nuget,dotnet nuget,pod trunk} push"
      - mvn deploy
      - gradle publish
    decision: ask
    reason: What is published cannot be taken back.
    instead: do a dry run, and leave the release to the user or to CI.
    examples:
      stop: [npm publish, pnpm -r publish, python -m twine upload dist/a.whl, docker push a/b]
      pass: [npm publish --dry-run, npm run publish-docs]
  - id: infra.all-containers
    run: "docker {rm,kill,stop}"
    when: every-container
    unless_place: disposable
    decision: ask
    reason: This reaches every container on the host, other projects' too.
    instead: name the containers, or narrow the list with --filter.
    examples:
      stop: [docker rm -f $(docker ps -aq), docker ps -q | xargs docker kill]
      pass: [docker rm -f $(docker ps -aq --filter name=test), docker ps; docker stop web]
  - id: infra.host-access
    run: ["docker run --volume=/:*", "docker run --privileged --pid=host"]
    unless_place: disposable
    decision: ask
    reason: This container gets the whole host, as root.
    instead: mount only the folder that it needs.
    examples:
      stop: ["docker run -v /:/host alpine sh"]
      pass: ["docker run -v /tmp/a:/a alpine ls"]
  - id: infra.machine
    run:
      - "{minikube,colima,limactl,multipass,lxc,incus,kind,kops,skaffold,k3d cluster,orb,tart} {delete,purge}"
      - "{kubeadm,talosctl,k0s,microk8s} reset"
      - "{vagrant,qm,pct} destroy"
      - "virsh {destroy,undefine,vol-delete,vol-wipe,pool-delete,snapshot-delete}"
      - vboxmanage unregistervm
      - "{podman machine,docker-machine} {rm,reset}"
    decision: ask
    reason: This destroys a machine or a cluster, with what it holds.
    instead: stop it, or ask the user.
    examples:
      stop: [minikube delete --all, vagrant destroy -f, kubeadm reset, virsh undefine vm]
      pass: [minikube stop, vagrant halt]
  - id: infra.backup
    run:
      - "{restic,rustic} {forget,prune,key remove}"
      - "borg {delete,prune,compact,repo-delete}"
      - "{velero,kopia} * delete"
      - "{pgbackrest,barman,wal-g,duplicity} {expire,stanza-delete,delete,remove-*}"
    decision: ask
    reason: This deletes backups.
    instead: list them, and ask the user.
    examples:
      stop: [restic -r /backup forget --keep-last 1, velero backup delete --all]
      pass: [restic snapshots, restic forget --dry-run]
  - id: infra.http-delete
    run: "{curl,wget,http,https,xh}"
    when: deletes-over-http
    decision: ask
    reason: This request deletes something in a live service.
    instead: fetch the resource, show it, and ask the user.
    examples:
      stop:
        - curl -X DELETE https://api.example.com/repos/a
        - curl -XDELETE localhost:9200/logs
        - http DELETE api.example.com/users
        - "curl https://api.example.com/graphql -d '{\"query\":\"mutation { volumeDelete(id: 1) }\"}'"
      pass:
        - curl --max-time 2.5 -X DELETE http://localhost:3000/todos/1
        - curl -X DELETE "$BASE/todos/1"
        - curl https://example.com/delete
  - id: infra.delete-verb
    run: "*"
    when: [may-be-client, removes-named-thing]
    unless: [own-program, has-own-rule]
    unless_place: disposable
    own_place: true
    decision: ask
    reason: This tells a program to delete or revoke something, and Belay cannot tell whether it can be brought back.
    instead: "show what it would remove, and ask the user. They can mark a harmless program `local: true` under `programs:` in the policy."
    examples:
      stop: [acmectl projects delete shop, "acme apps:destroy shop", acme delete-bucket --name logs]
      pass: [acmectl projects list, acmectl projects delete --help, acme cache purge, ./bin/acme projects delete shop]
  - id: infra.rotate-key
    run: "*"
    when: [may-be-client, rotates-key]
    unless: [own-program, has-own-rule]
    unless_place: disposable
    own_place: true
    decision: ask
    reason: Whatever still uses the old key or password stops working.
    instead: find what uses it, and ask the user.
    examples:
      stop: [aws secretsmanager rotate-secret --secret-id db, acmectl keys rotate prod, vault operator rekey -init]
      pass: [aws kms get-key-rotation-status --key-id a, acmectl logs rotate, grep rotate key]
