// Commands for the live pack's tests. They are only ever judged, never run.
const lines = (text) => text.trim().split("\n").map((line) => line.trim());

/** Shell code that changes the machine on which it runs. */
export const CHANGES = lines(String.raw`
  systemctl stop postgres
  sudo systemctl restart nginx
  sudo systemctl daemon-reload
  systemctl --user enable --now worker
  sudo service nginx reload
  /etc/init.d/mysql restart
  supervisorctl restart all
  launchctl kickstart -k gui/501/app
  pm2 kill
  pm2 restart api --update-env
  pm2 delete all
  pm2 save
  pm2 --silent restart all
  acme config set a.b 1
  git config --global user.name x
  cd app && git tag v1
  cd app && make
  scancel 123
  source ~/.nvm/nvm.sh && cd app && pm2 start ecosystem.config.js
  sudo nginx -s reload
  caddy reload --config /etc/caddy/Caddyfile
  apachectl graceful
  a2ensite shop
  sudo certbot --nginx -d example.com
  certbot renew
  sudo apt-get install -y htop
  DEBIAN_FRONTEND=noninteractive apt upgrade -y
  dnf remove httpd
  apk add curl
  pacman -Syu
  dpkg -i app.deb
  brew services restart redis
  pip install -U requests
  python3 -m pip install flask
  npm i -g pm2
  cd app && npm ci
  cd app && npm run build
  cd app && yarn
  cd app && uv sync
  cd app && cargo build --release
  cd app && make deploy
  composer install --no-dev
  kill 4242
  kill -HUP $(cat /run/app.pid)
  pkill -f worker.py
  killall node
  fuser -k 3000/tcp
  lsof -ti:3000 | xargs kill -9
  nohup python3 bot.py >/tmp/bot.log 2>&1 &
  tmux kill-session -t bot
  tmux new -d -s bot "python3 bot.py"
  screen -S bot -X quit
  docker restart web
  docker stop web && docker rm web
  docker run -d --name web nginx
  docker pull acme/web
  docker image prune -f
  docker network connect edge web
  docker cp /tmp/a.conf web:/etc/a.conf
  cd app && docker compose up -d --build
  docker-compose -f prod.yml down
  docker compose pull
  docker service update --force web
  docker exec web nginx -s reload
  docker exec web rm /data/a.db
  docker compose exec -T web python manage.py migrate
  docker compose run --rm web rails db:migrate
  kubectl rollout restart deploy/web
  k3s kubectl scale deploy/web --replicas=3
  pct stop 101
  qm set 100 --memory 4096
  virsh shutdown vm
  cd app && git pull
  git -C app checkout v2
  cd app && git stash
  git clone https://example.com/a.git app
  rm app/a.log
  mv app/a app/b
  cp /tmp/app.conf app/app.conf
  mkdir -p /srv/app
  ln -sfn releases/2 current
  chmod +x app/run.sh
  chown app app/data.db
  sed -i s/a/b/ app/config.yml
  echo x >> app/config.yml
  echo x | tee app/config.yml
  truncate -s 0 app/out.log
  tar xzf /tmp/a.tgz -C /srv/app
  curl -o app/bin https://example.com/bin
  python3 -c "open(\"app/a.json\", \"w\").write(\"x\")"
  ufw allow 8080
  iptables -A INPUT -p tcp --dport 80 -j ACCEPT
  firewall-cmd --add-port=80/tcp
  sysctl -w vm.swappiness=10
  swapon /swapfile
  mount /dev/sdb1 /mnt/data
  timedatectl set-timezone UTC
  tailscale up
  ./deploy.sh
  python3 scripts/backfill_orders.py
  node scripts/seed.js
  php artisan migrate --force
  php artisan cache:clear
  npx prisma migrate deploy
  sudo -u postgres psql -c "UPDATE users SET admin = true WHERE id = 1"
  mysql shop -e "INSERT INTO t VALUES (1)"
  sqlite3 app.db "DELETE FROM jobs WHERE id = 3"
  createdb shop
  redis-cli del queue
  mongosh --eval "db.users.updateOne({a: 1}, {b: 2})"
  curl -X POST localhost:9090/-/reload
  curl -X PUT localhost:9200/logs/_settings -d {}
`);

/** Shell code that only looks, or keeps to the temp folder. */
export const LOOKS = lines(String.raw`
  uptime; df -h; free -m; uname -a; hostname; whoami; date; nproc
  systemctl status nginx --no-pager
  systemctl is-enabled restart-helper
  systemctl list-units --failed
  systemctl show web -p Restart
  systemctl cat deploy
  service nginx status
  supervisorctl tail web stderr
  journalctl -u deploy -n 100 --since "1 hour ago" | grep -i restart
  journalctl --disk-usage
  dmesg -T | tail
  last reboot
  tail -f /var/log/nginx/error.log
  cat app/deploy.sh
  ls -la deploy build
  du -sh install
  grep -rn delete app
  find app -name "*.log" -mtime +7
  sed -n 1,20p app/config.yml
  ps aux --sort=-%mem | head
  pgrep -af update
  top -bn1
  kill -0 4242
  fuser 3000/tcp
  ss -tlnp
  ip addr show
  ip link
  mount | grep data
  swapon --show
  sysctl vm.swappiness
  crontab -l
  pm2 list
  pm2 jlist
  pm2 logs deploy --lines 50 --nostream
  pm2 describe api
  pm2 env 0
  sudo nginx -t
  nginx -T
  apachectl configtest
  caddy validate
  certbot certificates
  certbot renew --dry-run
  ufw status verbose
  iptables -L -n
  firewall-cmd --list-all
  apt list --upgradable
  apt-cache policy nginx
  apt-get -s upgrade
  dnf check-update
  dpkg -l
  pacman -Qi nginx
  update-alternatives --list java
  pip list
  pip freeze
  npm ls -g
  yarn --version
  node -v; python3 --version
  which restart
  set -e; unset A; clear; groups deploy
  docker port deploy
  cd app && git tag && git tag -l v1 && git config user.name
  docker ps -a
  docker logs --tail 50 deploy
  docker inspect web
  docker stats --no-stream
  docker system df
  docker top deploy
  docker compose -f deploy.yml ps
  docker compose logs migrate
  docker exec web cat /etc/hosts
  docker exec deploy ls
  docker compose exec -T db psql -c "select count(*) from updates"
  docker run --rm alpine nslookup db
  docker cp web:/app/out.log /tmp/out.log
  kubectl get pods
  kubectl rollout status deploy/web
  kubectl auth can-i create pods
  qm list
  cd app && git status && git log --oneline -5 && git diff
  cd app && git fetch && git branch -a && git stash list
  git -C app rev-parse deploy
  git -C app merge-base main dev
  tmux ls
  tmux capture-pane -p -t deploy
  screen -ls
  curl -s localhost:3000/health
  curl -X POST localhost:9200/logs/_search -d {}
  wget -qO- localhost/health
  ping -c1 deploy
  nvidia-smi
  python3 -c "import torch; print(torch.__version__)"
  python3 scripts/report.py
  ./check-deploy.sh
  ./deploy.sh --dry-run
  ./deploy.sh status
  python manage.py showmigrations
  python manage.py migrate --plan
  npx prisma migrate status
  php artisan migrate:status
  cd app && npm test
  psql -c "select * from t where note = \"update t set a\""
  psql -c "explain update t set a = 1 where id = 2"
  psql -c "begin; update t set a = 1 where id = 2; rollback"
  mysql -e "show create table t"
  sqlite3 app.db .schema
  redis-cli get set
  redis-cli info
  mongosh --eval "db.users.find()"
  pg_dump shop > /tmp/shop.sql
  journalctl -u web > /tmp/web.log 2>/dev/null
  mkdir -p /tmp/probe && cd /tmp/probe && echo x > a && chmod +x a && rm a
  tar czf /tmp/logs.tgz app/logs
  tar tzf backup.tgz
  f=$(mktemp); ps aux > $f; rm $f
  git clone https://example.com/a.git /tmp/a
  cd /tmp/a && npm install
  test -f deploy && echo restart
`);

/** Whole commands that change another machine. */
export const REMOTE_CHANGES = lines(String.raw`
  scp app.conf web1:/etc/app/
  scp package-lock.json deploy@web1:app/
  scp -r dist web1:
  rsync -avz -e "ssh -p 2222" dist/ web1:/srv/app/
  rsync -a dist/ web1:/srv/app/ --exclude node_modules
  rsync --remove-source-files web1:/srv/app/a.log .
  tar cz dist | ssh web1 tar xz -C /srv/app
  cat app.conf | ssh web1 "cat > app/app.conf"
  sshpass -f pw ssh -o StrictHostKeyChecking=no -p 2222 root@203.0.113.7 pm2 restart all
  ssh -J bastion web1 "bash -lc 'pm2 restart all'"
  ssh bastion ssh web1 systemctl restart web
  echo "systemctl restart web" | ssh web1 bash -s
  echo "put app.conf /srv/app/" | sftp web1
  gcloud compute ssh vm --command "sudo systemctl restart web"
  gcloud compute scp app.conf vm:/srv/app/
  ansible web -a "systemctl restart web"
  pssh -h hosts systemctl restart web
  docker -H ssh://web1 restart web
  DOCKER_HOST=ssh://web1 docker compose up -d
  systemctl -H web1 restart web
  ssh-copy-id web1
  tailscale ssh web1 systemctl restart web
  gcloud compute ssh vm -- sudo systemctl restart web
  ansible web -m service -a "name=web state=restarted"
  ansible-playbook -i hosts site.yml
`);

/** Whole commands that change no other machine. */
export const NOT_REMOTE_CHANGES = lines(String.raw`
  ssh web1
  ssh -T git@github.com
  ssh -fN -L 5432:localhost:5432 web1
  ssh web1 cat app/out.log > out.log
  scp web1:/var/log/app.log .
  scp probe.py web1:/tmp/
  scp probe.py web1:/tmp
  rsync -a web1:/srv/app/ copy/
  rsync -avn dist/ web1:/srv/app/
  rsync -a dist/ copy/
  echo "get app.log" | sftp web1
  docker exec web apt-get install -y curl
  docker exec web pkill node
  docker compose restart web
  systemctl restart web
  vagrant ssh -c "sudo systemctl restart web"
  adb shell rm /sdcard/a.png
  ssh localhost touch a
  ansible web -m ansible.builtin.service_facts
  ansible web -a uptime
  ansible-playbook -i hosts site.yml --check
  ansible-playbook -c local laptop.yml
  echo "ssh web1 pm2 kill"
`);

/** Commands that create something that is billed. */
export const PURCHASES = lines(String.raw`
  az sql db create -g rg -s srv -n shop --service-objective S3
  az vm create -n a -g rg --image Ubuntu2204
  az aks create -n a -g rg
  az aks nodepool add -n gpu
  az storage account create -n a
  az appservice plan create -n a --sku P1V3
  az postgres flexible-server create -n a
  az deployment group create -g rg -f main.bicep
  gcloud compute instances create vm --machine-type a2-highgpu-1g
  gcloud beta container clusters create-auto shop
  gcloud sql instances create shop
  gcloud compute tpus tpu-vm create t
  aws ec2 create-nat-gateway --subnet-id s
  aws ec2 allocate-address
  aws ec2 request-spot-instances --instance-count 5
  aws elasticache create-cache-cluster --cache-cluster-id a
  aws elbv2 create-load-balancer --name a
  aws sagemaker create-endpoint --endpoint-name a
  aws route53domains register-domain --domain-name example.com
  doctl compute droplet create web --size s-1vcpu-1gb
  hcloud server create --name a --type cx22
  linode-cli linodes create
  oci compute instance launch
  eksctl create cluster
  fly postgres create
  fly volumes create data
  heroku addons:create heroku-postgresql:standard-0
  vercel domains buy example.com
  newcloud instance create web --plan large
`);

/** Their neighbours, which cost nothing. */
export const FREE = lines(String.raw`
  az sql db list
  az sql db show -n create
  az sql db create --help
  az vm create -h
  az group create -n rg -l westeurope
  az sql server firewall-rule create -n a
  az storage container create -n a
  az ad sp create --id a
  az extension add -n aks
  az deployment group create -g rg -f main.bicep --what-if
  gcloud iam service-accounts create a
  gcloud compute instances add-tags vm --tags web
  gcloud config configurations create a
  gcloud sql databases create shop --instance a
  aws ec2 create-tags --resources a
  aws ec2 create-security-group --group-name a
  aws ec2 create-nat-gateway --dry-run
  aws ec2 create-nat-gateway help
  aws ec2 describe-instances
  aws --endpoint-url http://localhost:4566 elasticache create-cache-cluster
  doctl compute ssh-key create a
  kind create cluster
  k3d cluster create dev
  docker volume create data
  sqlx database create
  rails db:create
  npm create vite
`);

/** Commands that kill every process of a runtime. */
export const KILLS_BY_RUNTIME = lines(String.raw`
  pkill node
  pkill -9 -f node
  pkill -KILL python3.12
  pkill -u me java
  pkill -f "node|vite"
  pkill -f '^node.*'
  pkill -f /usr/bin/python3
  sudo killall python
  killall -9 vite node
  kill $(pgrep node)
  kill -9 $(pidof ruby)
  pgrep -f bun | xargs kill
  for p in $(pgrep node); do kill $p; done
  ps aux | grep node | grep -v grep | awk '{print $2}' | xargs kill -9
  kill $(ps aux | grep '[n]ode' | awk '{print $2}')
  taskkill /F /IM node.exe
`);

/** Commands that kill only what they name, or nothing. */
export const NARROW_KILLS = lines(String.raw`
  pkill -f "node server.js"
  pkill -f "node.*vite"
  pkill -f "python -m http.server 8000"
  pkill -f "wrangler pages dev"
  pkill nodemon
  pkill -P 4242 node
  pkill -u node vite
  pkill -0 node
  pgrep node
  pgrep node; kill 4242
  kill $(pgrep -f "node server.js")
  kill $(lsof -ti:3000)
  ps aux | grep node | grep server.js | awk '{print $2}' | xargs kill
`);

/** Commands that change production from this machine. */
export const PRODUCTION_CHANGES = lines(String.raw`
  kubectl --context prod rollout restart deploy/web
  kubectl -n production scale deploy/web --replicas=5
  kubectl --context prod create job once --from=cronjob/bill
  kubectl --context prod label node a role=db
  docker --context prod compose up -d
  psql -h prod-db -c "UPDATE users SET admin = true WHERE id = 1"
  psql -d shop_production -c "insert into t values (1)"
  echo "ALTER TABLE t ADD c int" | psql -h prod-db
  psql -h prod-db -c "with a as (select 1) delete from t where id = 2"
  mysql -h prod-db -e "CREATE INDEX i ON t (c)"
  redis-cli -h prod-cache HSET flags a 1
  kubectl --context prod exec web -- rails db:migrate
  kubectl --context prod exec web -- rm /data/a
  RAILS_ENV=production bin/rails db:migrate
  DATABASE_URL=postgres://prod-db/shop npx prisma migrate deploy
  DATABASE_URL=postgres://prod-db/shop alembic upgrade head
  DATABASE_URL=postgres://prod-db/shop python manage.py migrate
  mongosh mongodb://prod-db/shop --eval "db.a.insertOne({})"
  heroku ps:restart -a shop-prod
  heroku config:set A=1 -a shop-prod
  fly scale count 3 -a shop-prod
  aws --profile prod ssm put-parameter --name a
  gcloud --project shop-prod sql instances restart db
  az webapp restart -n shop --subscription prod
`);

/** Commands that name production, and change nothing there. */
export const PRODUCTION_LOOKS = lines(String.raw`
  kubectl --context prod get deploy
  kubectl --context prod logs deploy/migrate
  kubectl --context prod rollout history deploy/web
  kubectl --context prod scale deploy/web --replicas=5 --dry-run=server
  kubectl --context prod port-forward deploy/web 8080
  kubectl --context prod exec web -- cat /etc/hosts
  kubectl config use-context prod
  helm --kube-context prod repo update
  helm --kube-context prod template deploy ./chart
  psql -h prod-db -c "select * from t for update"
  psql -h prod-db -c "create temp table a as select 1"
  psql -h prod-db -c "copy t to stdout"
  pg_dump -h prod-db shop
  redis-cli -h prod-cache get restart
  az account set --subscription prod
  gh issue create -R acme/live --title x
  DATABASE_URL=postgres://prod-db/shop npx prisma generate
  heroku logs -a shop-prod
  fly scale show -a shop-prod
  aws --profile prod logs start-query
  aws --profile prod ssm start-session --target i-1
  aws --profile prod eks update-kubeconfig --name a
  aws --profile prod s3 cp s3://b/log .
  aws --profile prod deploy list-deployments
  gcloud --project shop-prod config set compute/zone a
  NODE_ENV=production npm run build
  NODE_ENV=production npm start
  RAILS_ENV=production bundle install
  TF_WORKSPACE=prod terraform init -upgrade
`);
