# Claude Code's own permission rules that `belay init` adds with a profile.
# Nothing that the container-first pack denies is allowed here.
governance:
  allow:
    - "{Read,Glob,Grep}"
    - "Bash({tree,ls,find,jq,mkdir,cat,task,terragrunt,terraform-docs,tfsec}:*)"
    - "Bash(git {status,log,diff,show,branch,remote}:*)"
    - "Bash(terraform {version,providers,output,show,graph,state list,state show}:*)"
    - "Bash({docker compose,npm outdated,npm audit,npm view,npm test,uv pip list,pip index,pip show,npx playwright,go test,go version}:*)"
    - Bash(docker exec adlc-*)
  ask:
    - "Bash({terraform,tofu} plan:*)"
    - "{Write,Edit}(*)"
  deny:
    # No wildcard ends these names, so that templates such as .env.example stay open. file-guard denies the rarer names.
    - "Read(.env{,.local,.*.local,.dev,.development,.staging,.prod,.production})"
    - "Read({secrets/**,*.pem,*.key,*.secret,kubeconfig,*credentials{,.json,.yaml,.yml,.csv}})"
    - "Bash({rm -rf,sudo,dd,mkfs,npm publish,kubectl delete,helm delete,helm uninstall}:*)"
    - "Bash({terraform {apply,destroy,import,taint,state rm},tofu {apply,destroy},cdk {deploy,destroy,bootstrap}}:*)"
    # Stash and tag are left to the validate-bash pack, which can tell `git stash list` from `git stash`.
    - "Bash(git {add,commit,push,merge,rebase,reset,revert,cherry-pick}:*)"
