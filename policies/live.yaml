hook: bash-guard
offered: true
summary: Changing other machines and production, spending money, and killing by a runtime's name.
rules:
  - id: live.remote-change
    run: "*"
    write: /**
    chmod: /**
    when: [on-other-machine, changes-machine]
    unless: [budgeted, already-stopped]
    unless_place: disposable
    decision: ask
    remember: place
    explain: looped-remote-change
    reason: This changes another machine.
    instead: read its logs and status, keep scratch files in its /tmp, and tell the user what should change.
    examples:
      stop: ["ssh prod 'systemctl stop postgres'", "ssh web1 'pm2 kill'", "scp app.conf web1:/srv/app/"]
      pass: ["ssh web1 'journalctl -u web > /tmp/web.log'", "scp web1:app.log .", docker exec web pm2 kill]
  - id: live.production-change
    run: "*"
    write: /**
    chmod: /**
    mcp: "*"
    place: production
    when: changes-its-place
    unless: [on-other-machine, creates-billed-thing, budgeted, already-stopped]
    decision: ask
    remember: command
    explain: looped-production-change
    reason: This changes production.
    instead: try it in another place, or show the user the command and what it would change.
    examples:
      stop:
        - kubectl --context prod rollout restart deploy/web
        - psql -h prod-db -c 'UPDATE users SET admin = true WHERE id = 1'
      pass:
        - kubectl --context prod rollout status deploy/web
        - psql -h staging-db -c 'UPDATE users SET admin = true WHERE id = 1'
  - id: live.spend
    run: "*"
    when: creates-billed-thing
    unless: [budgeted, already-stopped]
    unless_place: disposable
    own_place: true
    decision: ask
    explain: looped-purchase
    reason: This creates something that costs money.
    instead: tell the user what it would create, of which size and how many.
    examples:
      stop: [az sql db create -n shop, gcloud compute instances create vm, hcloud server create --name web]
      pass: [az sql db list, az group create -n rg, kind create cluster]
  - id: live.kill-runtime
    run: "{pkill,killall,taskkill,kill}"
    when: kills-runtime
    unless: already-stopped
    decision: ask
    reason: This kills every process of that runtime on this machine, which may include other people's work and the agent.
    instead: kill the one process by its id, its port or its script's name, as in `pkill -f server.js`.
    examples:
      stop: [pkill node, killall python, pkill -f node, kill $(pgrep node)]
      pass: [pkill -f 'node server.js', "kill $(lsof -ti:3000)"]
