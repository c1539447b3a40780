const ENGINE = "H|host= c|context= config= l|log-level= url= connection= tlscacert= tlscert= tlskey= tlsverify D|debug";
const EXEC = "@1 e|env= env-file= u|user= w|workdir= index= detach-keys= d|detach i|interactive t|tty T privileged";
const RUN = `${EXEC} v|volume= mount= name= p|publish= network|net= entrypoint= platform= l|label= m|memory= cpus= ` +
  "h|hostname= add-host= cap-add= cap-drop= device= pull= restart= security-opt= tmpfs= volumes-from= gpus= ulimit= pid= rm init";
const STOP = "t|time|timeout= s|signal= a|all";
const COMPOSE = "f|file= p|project-name= profile= env-file= project-directory= ansi= progress= parallel= dry-run";
const KUBECTL =
  "n|namespace= context= kubeconfig= cluster= user= s|server= token= as= f|filename= k|kustomize= l|selector= o|output= " +
  "c|container= timeout= request-timeout= v= p|patch= replicas= dry-run? A|all-namespaces all i|stdin t|tty";
const PACKAGES =
  "prefix= C|dir= cwd= F|filter= registry= tag= otp= access= loglevel= r|recursive dry-run? s|silent g|global if-present D E";
const TASK = "t|taskfile= d|dir= o|output= C|concurrency= n|dry l|list a|list-all";
const DLX = "@1 p|package= c|call= y|yes";

/** Options of container, cloud and package tools. The notation is explained in spec.ts. */
export const SERVICE_OPTIONS: Readonly<Record<string, string>> = {
  "docker": ENGINE,
  "docker container": "",
  "docker exec": EXEC,
  "docker run": RUN,
  "docker stop": STOP,
  "docker restart": STOP,
  "docker kill": STOP,
  "docker ps": "f|filter= a|all q|quiet format=",
  "docker rm": "f|force v|volumes l|link",
  "docker-compose": COMPOSE,
  "docker-compose exec": EXEC,
  "docker-compose run": RUN,
  "docker-compose up":
    "t|timeout= scale= pull= wait-timeout= exit-code-from= attach= no-attach= d|detach V|renew-anon-volumes",
  "docker-compose down": "t|timeout= v|volumes rmi=",
  "docker-compose rm": "f|force s|stop v|volumes",
  "docker-compose stop": STOP,
  "docker-compose restart": STOP,
  "kubectl": KUBECTL,
  "oc": KUBECTL,
  "helm":
    "n|namespace= kube-context= kubeconfig= f|values= set= set-string= set-file= set-json= version= timeout= repo= description= history-max= post-renderer= o|output= i|install dry-run?",
  "ansible-playbook":
    "@gnu i|inventory= e|extra-vars= l|limit= t|tags= skip-tags= u|user= f|forks= T|timeout= c|connection= private-key|key-file= vault-id= vault-password-file= become-user= start-at-task= C|check syntax-check list-tasks list-hosts list-tags",
  "systemctl":
    "@gnu H|host= M|machine= t|type= p|property= s|signal= n|lines= o|output= root= state= job-mode= user now dry-run",
  "terraform": "@go chdir= var= var-file= target= out= state= auto-approve destroy",
  "tofu": "@go chdir= var= var-file= target= out= state= auto-approve destroy",
  "aws":
    "parameters= profile= region= output= query= endpoint-url= color= ca-bundle= cli-read-timeout= exclude= include= acl= dryrun dry-run debug",
  "gcloud": "command= project= account= configuration= format= filter= zone= region= verbosity= q|quiet",
  "az": "n|name= g|resource-group= subscription= o|output= query= y|yes",
  "gh":
    "R|repo= X|method= f|raw-field= F|field|body-file= H|header= q|jq= t|title= b|body= S|search= input= hostname= y|yes",
  "make":
    "@gnu C|directory= f|file|makefile= I|include-dir= j|jobs? n|dry-run|just-print|recon q|question t|touch v|version o|old-file= W|what-if=",
  "just": "@1 f|justfile= d|working-directory= shell= dotenv-path= color= n|dry-run l|list s|show",
  "task": TASK,
  "go-task": TASK,
  "turbo": "F|filter= concurrency= cache-dir= dry?",
  "nx": "t|targets|target= p|projects= c|configuration= exclude= base= head= parallel?",
  "lerna": "scope= ignore= since? concurrency=",
  "concurrently": "n|names= c|prefix-colors= p|prefix= s|success= m|max-processes= restart-tries=",
  "deno": "c|config= cwd= f|filter= r|recursive A|allow-all q|quiet import-map= L|log-level=",
  "deno run": "@1 r|reload?",
  "deno task": "@1",
  "npm": `${PACKAGES} w|workspace= workspaces`,
  "pnpm": `${PACKAGES} w|workspace-root`,
  "yarn": PACKAGES,
  "yarn workspaces foreach": "@1 include= exclude= from= j|jobs= A|all p|parallel t|topological i|interlaced v|verbose",
  "bun": `${PACKAGES} e|eval= p|print=`,
  "npx": DLX,
  "pnpx": DLX,
  "bunx": DLX,
  "npm exec": DLX,
  "npm x": DLX,
  "pnpm exec": "@1 c|shell-mode",
  "pnpm dlx": DLX,
  "yarn exec": "@1",
  "yarn dlx": DLX,
  "bun x": DLX,
  "uvx": "@1 from= with= p|python=",
  "uv run":
    "@1 with= p|python= project= directory= env-file= extra= group= package= m|module frozen locked no-sync q|quiet",
  "poetry run": "@1",
  "pipenv run": "@1",
  "pdm run": "@1",
  "pipx run": "@1 spec=",
  "conda run": "@1 n|name= p|prefix=",
  "bundle exec": "@1",
  "direnv exec": "@2",
  "ansible": "@gnu m|module-name= a|args= i|inventory= e|extra-vars= l|limit= u|user= f|forks= C|check",
  "vagrant": "c|command=",
  "fly": "C|command= a|app=",
  "flyctl": "C|command= a|app=",
  "heroku": "a|app= r|remote=",
  "heroku run": "@1",
  "railway run": "@1 s|service= e|environment=",
  "adb": "s=",
  "adb shell": "@1",
  "claude": "settings= setting-sources= model=",
  "rails": "e|environment=",
  "belay": "project=",
  "psql": "@gnu c|command= f|file= d|dbname= h|host= p|port= U|username= v|set= o|output=",
  "mysql": "e|execute= h|host= P|port= u|user= p|password? D|database=",
  "redis-cli": "@1 h= p= a= n= u= s= user= pass=",
};
