hook: bash-guard
summary: Leaves git, infrastructure, publishing and sudo to people.
rules:
  - id: governance.destructive
    run: ["chmod {777,0777}", "dd {if,of}=*", "dd * {if,of}=*"]
    unless: scripted
    decision: deny
    reason: World-writable modes and raw copies are for a person to run.
    instead: use a narrower mode, or `cp`.
    examples:
      stop: [chmod -R 777 src, dd bs=1M if=a of=b]
      pass: [chmod 755 a]
  - id: governance.sudo
    run: "{sudo,doas,su,pkexec,run0}"
    decision: deny
    reason: Root's rights need a person.
    instead: show the user the command.
    examples:
      stop: [sudo ls, sh -c 'sudo make']
      pass: [echo sudo ls]
  - id: governance.path-traversal
    run: "*"
    read: /
    write: /
    when: climbs-far
    unless: scripted
    decision: deny
    reason: A path that climbs three folders is likely to leave the project.
    instead: write the path from the project's root.
    examples:
      stop: [ls ../../../etc, cd ../../.., echo > ../../../a]
      pass: [ls ../.., grep ../../.. a.txt, git log -S ../../.. -m 'use ../../../a']
  - id: governance.credentials
    run: "{curl,wget,http,https,xh}"
    when: holds-password
    decision: deny
    reason: A password on a command line ends up in logs.
    instead: let the tool read it from its own config.
    examples:
      stop: [curl -d password=x example.com]
      pass: [curl example.com/password-policy]
  - id: governance.git-mutation
    run: git {add,commit,push,merge,rebase,reset,revert,checkout,stash,cherry-pick,tag,switch,restore,pull,am,rm,mv,update-ref,commit-tree}
    unless: only-lists
    decision: deny
    reason: People change the repository's history; agents prepare the change.
    instead: leave the files as they are, and tell the user what to commit.
    examples:
      stop: [git add ., git -C a commit -m x, git stash, git tag v1, git tag -d v1]
      pass: [
        git status,
        git stash list,
        git stash show -p,
        git tag,
        git tag -l 'v*',
        git tag --contains HEAD,
        git merge-base a b,
      ]
  - id: governance.git-api
    run: ["gh api *repos/*/{git/{blobs,trees,commits,refs,tags},contents/,merges}*", gh api graphql]
    when: api-changes-git
    decision: deny
    reason: The forge's API is no way round the rule on git.
    instead: tell the user what to commit.
    examples:
      stop: [
        gh api repos/a/b/git/blobs -f content=x,
        gh api -X PATCH /repos/a/b/git/refs/heads/main,
        "gh api graphql -f query='mutation { createCommitOnBranch }'",
      ]
      pass: [
        gh api repos/a/b/git/trees/main,
        gh api -X GET repos/a/b/git/trees/main -f recursive=1,
        "gh api graphql -f query='{ viewer }'",
      ]
  - id: governance.iac-mutation
    run: [
      "{terraform,tofu,terragrunt} {apply,destroy,import,taint,state rm,state mv,state push}",
      "terragrunt {run-all,run} {apply,destroy}",
      "cdk {deploy,destroy,bootstrap}",
    ]
    decision: deny
    reason: People change live infrastructure.
    instead: prepare the plan, and hand it to the user.
    examples:
      stop: [terraform apply, tofu state mv a b, npx cdk bootstrap]
      pass: [terraform state show a, terraform output]
  - id: governance.publish
    run: ["{npm,pnpm,yarn} publish", docker push, kubectl delete, helm uninstall]
    decision: deny
    reason: People publish, and people delete from a cluster.
    instead: show the user the command.
    examples:
      stop: [npm publish, docker push a, kubectl delete pod a, helm uninstall a]
      pass: [npm view a, kubectl get pods]
