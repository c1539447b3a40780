import { Project } from "../support/project.ts";
import { expectPlaces, kubeconfig } from "./support.ts";

const SERVERS = { "prod-eu": "k8s.example.com", "kind-dev": "127.0.0.1", "kind-far": "far.example.com" };
const PROD = "context prod-eu, address k8s.example.com (production)";
const KIND = "context kind-dev, address 127.0.0.1";

Deno.test("a cluster comes from the kubeconfig, and from a choice that has surely been made", async () => {
  using project = new Project({
    "../home/.kube/config": kubeconfig("prod-eu", SERVERS),
    "other.yaml": kubeconfig("kind-dev", SERVERS),
  });
  const use = "kubectl config use-context kind-dev";
  await expectPlaces(project, {
    "kubectl get pods": PROD,
    "helm list --kube-context kind-dev": `${KIND} (disposable)`,
    "export KUBECONFIG=other.yaml; kubectl get pods": `${KIND} (disposable)`,
    [`${use} && helm list`]: `${KIND} (disposable)`,
    [`${use}; timeout 5 sh -c 'kubectl get pods'`]: `${KIND} (disposable)`,
    "kubectx kind-dev; kubens shop; kubectl get pods": `${KIND}, namespace shop (disposable)`,
    [`sh -c 'grep -q a b && ${use}'; kubectl get pods`]: KIND,
    [`${use} --kubeconfig other.yaml; kubectl get pods`]: PROD,
    "kubectl config use-context kind-typo; kubectl get pods": PROD,
    "kubectl --context kind-far get pods": "context kind-far, address far.example.com",
    "kubectl --context kind-dev -s https://a:b@far get pods": "context kind-dev, address far",
    "export KUBECONFIG=other.yaml; cp a other.yaml; kubectl get pods": "",
    "export KUBECONFIG=other.yaml; aws eks update-kubeconfig --name live; kubectl get pods":
      "cluster live (production)",
    "sudo kubectl get pods": "",
  });
});

Deno.test("a database comes from options, URLs, pairs and variables, without its password", async () => {
  using project = new Project({}, { DATABASE_URL: "postgres://app:made-up@db.prod.example.com/shop" });
  await expectPlaces(project, {
    "psql postgres://app:a/b#c@d@db1:5432/shop?sslmode=require": "host db1, database shop",
    "psql 'postgres:///shop?host=db1&password=a@b'": "host db1, database shop",
    [`psql "password='a host=b' host=db1 dbname=shop"`]: "host db1, database shop",
    'psql "$DATABASE_URL"': "host db.prod.example.com, database shop (production)",
    "PGHOST=db1 psql app_test": "host db1, database app_test",
    "psql -h localhost shop": "host localhost, database shop",
    "psql -h localhost latest": "host localhost, database latest",
    "psql -h ::1 app_test": "host ::1, database app_test (disposable)",
    "psql -h localhost,db1 app_test": "host localhost,db1, database app_test",
    "psql 'service=far dbname=app_test'": "profile far, database app_test",
    "psql -d app_test $OPTIONS": "database app_test",
    "doppler run -- psql app_test": "database app_test",
    "mysql -h 127.0.0.1 -pmade-up test": "host 127.0.0.1, database test (disposable)",
    "mongosh mongodb://a:made-up@localhost/app_test": "host localhost, database app_test (disposable)",
    "redis-cli -u redis://:made-up@cache:6379 ping": "host cache",
    "sqlite3 /tmp/scratch.db": "file /tmp/scratch.db (disposable)",
    "sqlite3 data/test.db": "file data/test.db",
  });
});

Deno.test("a framework's database comes from the project's files", async () => {
  using project = new Project({
    ".env":
      'HOST=db.live.example.com\nDATABASE_URL="postgres://a:made-up@${HOST}/shop" # main\nDIRECT=mysql://far/shop\n',
    ".env.test": "export DATABASE_URL=postgres://localhost/shop_test\n",
    "other.prisma": 'datasource db {\n  url = env("DATABASE_URL")\n  directUrl = env("DIRECT")\n}\n',
    "drizzle.config.ts": "export default { dbCredentials: { url: process.env.DIRECT! } };\n",
    "blog/Gemfile": 'gem "rails"\n',
    "blog/config/database.yml": "base: &base\n  pool: <%= 5 %>\ntest:\n  <<: *base\n  database: blog_test\n",
  });
  const [live, test] = ["host db.live.example.com, database shop (production)", "host localhost, database shop_test"];
  await expectPlaces(project, {
    "npx prisma migrate reset": live,
    "DATABASE_URL=postgres://localhost/shop_test prisma migrate reset": `${test} (disposable)`,
    "dotenv -e .env.test -- prisma migrate reset": `${test} (disposable)`,
    "prisma migrate reset --schema other.prisma": "host far, database shop",
    "drizzle-kit push": "host far, database shop",
    "bundle exec rails db:drop": live,
    "rake db:drop RAILS_ENV=test": "host localhost, environment test, database shop_test (disposable)",
    "cd blog && RAILS_ENV=test rails db:drop": "environment test, database blog_test (disposable)",
    "cd blog && RAILS_ENV=production rails db:migrate": "environment production (production)",
    "psql": "",
  });
});

Deno.test("a place is followed through ssh, docker exec and kubectl exec", async () => {
  using project = new Project({ "../home/.ssh/config": "Host web\n  HostName web.prod.example.com\n" });
  const web = "host web, address web.prod.example.com (production)";
  await expectPlaces(project, {
    "ssh me@web 'sudo pm2 kill'": web,
    "scp a.txt me@web:/srv": web,
    "ssh web docker exec db psql shop": `database shop on container db on ${web}`,
    "DOCKER_HOST=ssh://me@web docker ps": web,
    "docker compose exec db psql app_test": "database app_test on container db (disposable)",
    "docker --context far exec db psql app_test": "database app_test on container db, context far",
    "ssh localhost psql app_test": "database app_test on host localhost",
    "kubectl exec db -- psql app_test": "database app_test on pod db",
    "kubectl --context k3d-a exec db -- psql shop": "database shop on pod db, context k3d-a (disposable)",
    "kubectl --context k3d-a exec db -- psql -h far": "host far on pod db, context k3d-a",
  });
});

Deno.test("a cloud's project and a forge's repository come from their configs", async () => {
  using project = new Project({
    "../home/.config/gcloud/active_config": "work",
    "../home/.config/gcloud/configurations/config_work": "[core]\nproject = shop-prod\n",
    "../home/.azure/azureProfile.json": { subscriptions: [{ id: "1", name: "Live", isDefault: true }] },
  });
  project.git("remote", "add", "origin", "https://me:made-up@github.com/acme/live-chat.git");
  await expectPlaces(project, {
    "gcloud run services list": "profile work, project shop-prod (production)",
    "gcloud config set project lab; gcloud run services list": "profile work, project lab",
    "az group list": "project Live (production)",
    "az account set -s lab && az group list": "project lab",
    "export AWS_PROFILE=pre-prod; aws s3 ls": "profile pre-prod",
    "tofu workspace select prod && tofu plan": "workspace prod (production)",
    "terraform -chdir=envs/prod plan": "folder envs/prod (production)",
    "gh pr merge 1": "repository acme/live-chat",
    "gh repo delete other/one": "repository other/one",
  });
});
