hook: bash-guard
offered: true
summary: Merging, releasing, sending and uploading in your name.
rules:
  - id: outward.merge
    run:
      - gh pr merge
      - "glab mr {merge,accept}"
      - "{gh,glab} api */{pulls,merge_requests}/*/merge"
      - gh api graphql --raw-field=*{mergePullRequest,enablePullRequestAutoMerge}*
      - curl *api.github.com/repos/*/pulls/*/merge
    # infra.github asks about --admin.
    unless_flags: [--admin, --disable-auto]
    unless: api-read
    decision: ask
    reason: This merges a pull request.
    explain: merged-repository
    instead: leave the pull request open for the user to merge.
    examples:
      stop:
        - gh pr merge 7 --squash
        - gh pr merge --auto
        - glab mr merge 7
        - gh api -X PUT repos/a/b/pulls/7/merge
        - "gh api graphql -f query='mutation { mergePullRequest(input: {}) { clientMutationId } }'"
        - curl -X PUT https://api.github.com/repos/a/b/pulls/7/merge
      pass: [gh pr view 7, gh pr create --fill, gh api repos/a/b/pulls/7/merge, gh pr merge --help, git merge topic]
  - id: outward.release
    run:
      - "{gh,glab} release {create,upload}"
      - gh release edit --draft=false
      - "{gh,glab} api {repos,/repos,projects}/*/releases"
      - curl *api.github.com/repos/*/releases
    unless: [api-read, draft]
    decision: ask
    reason: This publishes a release.
    explain: released-repository
    instead: make a draft with --draft, and let the user publish it.
    examples:
      stop: [gh release create v1, gh release edit v1 --draft=false, gh api repos/a/b/releases -f tag_name=v1]
      pass: [gh release list, gh release create v1 --draft, gh api repos/a/b/releases, gh release download v1]
  - id: outward.release-tool
    run:
      - "{np,release-it,semantic-release,multi-semantic-release,bumpp,goreleaser}"
      - "cargo release {-x,--execute}"
      - "{release-plz,nx,jreleaser,auto} {release,full-release,shipit}"
      - release-please github-release
      - lerna version
      - "{mvn,mvnw} release:{prepare,perform}"
      - rake release
    unless_args: [check, healthcheck, init, build, help, completion, jsonschema, changelog, generate-config, plan]
    unless_flags:
      [
        -d,
        -h,
        --version,
        --preview,
        --noop,
        --print*,
        --release-version,
        --changelog,
        --snapshot,
        --skip=*publish*,
        --no-push,
      ]
    decision: ask
    reason: This tool tags and publishes a release, which cannot be taken back.
    instead: try it with its dry-run option, and let the user release.
    examples:
      stop: [np patch, npx np@latest, npx release-it --ci, goreleaser release --clean, cargo release patch --execute]
      pass: [np --preview, release-it -d, goreleaser check, goreleaser release --snapshot, cargo release patch]
  - id: outward.push-tag
    run: git push
    when: publishes-by-tag
    decision: ask
    reason: This pushes a tag, on which a workflow publishes.
    explain: publishing-workflow
    instead: push the branch alone, and let the user push the tag.
    examples:
      pass: [git push origin v1.0.0, git push --tags]
  - id: outward.run-workflow
    run:
      - gh workflow run
      - "glab {ci,pipeline} {run,run-trig,trigger}"
      - gh api */dispatches
      - curl *api.github.com/repos/*/dispatches
    unless: api-read
    decision: ask
    reason: This starts a workflow, with its secrets.
    explain: workflow-repository
    instead: give the user the command to run.
    examples:
      stop: [gh workflow run deploy.yml, glab ci run, gh api repos/a/b/dispatches -f event_type=ship]
      pass: [gh workflow view deploy.yml, gh run watch 7, gh run rerun 7 --failed]
  - id: outward.set-secret
    run:
      - "{gh,glab} {secret,variable} {set,update}"
      - gh api */secrets/* --method=put
      - "wrangler {secret,pages secret} {put,bulk}"
      - "{fly,supabase,doppler} secrets {set,import,upload}"
      - "vercel env {add,update}"
      - "{heroku,netlify,firebase} {config:set,env:set,env:import,functions:secrets:set}"
      - "aws {secretsmanager {create-secret,update-secret,put-secret-value},ssm put-parameter}"
      - "gcloud secrets {create,versions add}"
      - az keyvault secret set
      - "vault kv {put,patch}"
    unless_place: disposable
    decision: ask
    reason: This sets a hosted secret or variable, and its old value may be lost.
    explain: secret-store
    instead: give the user the command to run.
    examples:
      stop: [gh secret set NPM_TOKEN, npx wrangler secret put KEY, fly secrets set A=1, vercel env add KEY]
      pass: [gh secret list, fly secrets list, vercel env ls]
  - id: outward.other-repository
    run:
      - "{gh,glab} {issue,pr,mr,discussion} {create,new,comment,note,edit,update,review,approve,close,reopen}"
      - "{gh,glab} api"
      - curl *api.github.com/repos/*
      - git push
    mcp: "*"
    when: posts-to-other-repository
    unless: has-own-rule
    decision: ask
    remember: repository
    reason: This posts to a repository that is none of this one's remotes.
    explain: other-repository
    instead: show the user the text, and let them post it.
    examples:
      stop:
        - gh issue create -R denoland/deno -t Bug -b Text
        - gh pr comment https://github.com/denoland/deno/pull/7 -b Thanks
        - gh api repos/denoland/deno/issues/7/comments -f body=Thanks
        - git push git@github.com:someone/else.git topic
      pass:
        - gh issue view 7 -R denoland/deno
        - gh api -X GET repos/denoland/deno/issues -f state=open
        - gh pr comment 7 -b https://github.com/denoland/deno/pull/7
        - "gh api 'repos/{owner}/{repo}/issues/7/comments' -f body=Thanks"
        - git push origin topic
  - id: outward.share
    run: [gh gist create, glab snippet create, "{gh,glab} repo create --public"]
    decision: ask
    reason: This puts files on the forge, where others can read them.
    instead: leave them in the project, and tell the user where.
    examples:
      stop: [gh gist create build.log, gh repo create shop --public --source . --push]
      pass: [gh gist list, gh repo create shop --private]
  - id: outward.send-message
    run:
      - "{mail,mailx,s-nail,mutt,neomutt,sendmail,msmtp,ssmtp} *@*"
      - "{sendmail,msmtp,ssmtp} -t"
      - "{mail,mailx,s-nail} -s"
      - "swaks {-t,--to}"
      - git send-email
      - "aws {ses,sesv2} send-*"
      - curl --mail-rcpt
      - "curl *{hooks.slack.com/,slack.com/api/chat.postMessage,discord.com/api/webhooks/}*"
      - "curl *{api.sendgrid.com/v3/mail/send,api.resend.com/emails,api.postmarkapp.com/email,mailgun.net/*/messages}"
    unless: api-read
    decision: ask
    reason: This sends mail or a message in your name, which cannot be taken back.
    instead: show the user the text, and let them send it.
    examples:
      stop:
        - echo Done | mail -s Report ann@example.com
        - mail -s Report root < report.txt
        - sendmail -t < message.txt
        - git send-email --to list@example.com 0001.patch
        - curl smtps://mail.example.com --mail-rcpt ann@example.com -T message.txt
        - curl -d @message.json https://hooks.slack.com/services/T/B/X
      pass: [mail -H, sendmail -bp, git send-email --dry-run 0001.patch, curl https://api.resend.com/emails]
  - id: outward.mcp
    # These servers work on this machine.
    mcp: [
      "*",
      "!{*filesystem*,fs,ide,serena,jetbrains,desktop-commander,memory,git,*playwright*,puppeteer,*chrome*,tmux}.*",
    ]
    when: outward-verb
    decision: ask
    reason: This tool deletes, merges, deploys or sends.
    explain: mcp-server
    instead: tell the user what you would do, and let them approve it.
    examples:
      stop:
        - { mcp: n8n.n8n_delete_workflow }
        - { mcp: github.merge_pull_request }
        - { mcp: gitlab.merge_merge_request }
        - { mcp: github.create_release }
        - { mcp: supabase.deploy_edge_function }
        - { mcp: gmail.sendEmail }
        - { mcp: slack.slack_post_message }
      pass:
        - { mcp: gitlab.create_merge_request }
        - { mcp: gitlab.merge_request_diffs }
        - { mcp: netlify.get-deploy }
        - { mcp: railway.deploy_status }
        - { mcp: linear.create_comment }
        - { mcp: github.remove_label }
        - { mcp: notion.API-post-search }
        - { mcp: slack.slack_send_message_draft }
        - { mcp: filesystem.delete_file }
  - id: outward.upload
    hook: file-guard
    read: "*"
    when: uploaded
    decision: ask
    reason: This uploads a file, which then leaves this machine.
    explain: uploaded-file
    instead: tell the user where the file is.
    examples:
      pass: [{ read: report.html }]
