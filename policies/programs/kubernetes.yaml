# Clients of Kubernetes.
kubectl: &kubectl
  names: [k, kubecolor]
  operands: text
  urls: whole
  output: setup
  options: |
    -n, --namespace string
    --context string
    --kubeconfig string
    --cluster string
    --user string
    -s, --server string
    --token string
    --as string
    -f, --filename FILENAME
    -k, --kustomize KUSTOMIZE
    -l, --selector SELECTOR
    -o, --output OUTPUT
    -c, --container CONTAINER
    --timeout SECONDS
    --request-timeout string
    -v, --v int
    -p, --patch PATCH
    --replicas REPLICAS
    --dry-run[=RUN]
    -A, --all-namespaces
    --all
    -i, --stdin
    -t, --tty
    --as-group strings
    --as-uid string
    --cache-dir string
    --certificate-authority string
    --client-certificate string
    --client-key string
    --kuberc string
    --log-flush-frequency duration
    --password string
    --profile string
    --profile-output string
    --tls-server-name string
    --username string
    --vmodule string
  place:
    context: [--context]
    cluster: [--cluster]
    url: [--server]
    namespace: [--namespace]
  place_config: kubeconfig
  connection_options:
    - --kubeconfig
    - --user
    - --token
    - --as
    - --as-group
    - --as-uid
    - --tls-server-name
    - --certificate-authority
    - --client-certificate
    - --client-key
    - --insecure-skip-tls-verify
  commands:
    exec, rsh:
      handler: in-machine
      operands: by-handler
      options: |
        --pod-running-timeout duration
        -q, --quiet
    cp:
      operands: [read, text]
      options: |
        --retries int
    apply:
      options: |
        --cascade[=string]
        --field-manager string
        --grace-period int
        --prune-allowlist strings
        -R, --recursive
        --subresource string
        --template string
        --validate[=string]
    create:
      options: |
        --field-manager string
        --raw string
        -R, --recursive
        --template string
        --validate[=string]
    delete:
      options: |
        --cascade[=string]
        --field-selector string
        --grace-period int
        -i, --interactive
        --raw string
        -R, --recursive
    replace:
      options: |
        --cascade[=string]
        --field-manager string
        --grace-period int
        --raw string
        -R, --recursive
        --subresource string
        --template string
        --validate[=string]
    drain:
      options: |
        --chunk-size int
        --grace-period int
        --pod-selector string
        --skip-wait-for-delete-timeout int
    taint:
      options: |
        --field-manager string
        --template string
        --validate[=string]
    patch:
      options: |
        --field-manager string
        --patch-file string
        -R, --recursive
        --subresource string
        --template string
        --type string
    edit:
      options: |
        --field-manager string
        -R, --recursive
        --subresource string
        --template string
        --validate[=string]
    scale:
      options: |
        --current-replicas int
        -R, --recursive
        --resource-version string
        --template string
    rollout restart:
      options: |
        --field-manager string
        -R, --recursive
        --template string
    rollout undo:
      options: |
        -R, --recursive
        --template string
        --to-revision int
    rollout status:
      options: |
        -R, --recursive
        --revision int
        -w, --watch
    set image:
      options: |
        --field-manager string
        -R, --recursive
        --template string
    set env:
      options: |
        -c, --containers string
        -e, --env strings
        --field-manager string
        --from string
        --keys strings
        --prefix string
        -R, --recursive
        --template string
    get:
      options: |
        --chunk-size int
        --field-selector string
        -L, --label-columns strings
        --raw string
        -R, --recursive
        --sort-by string
        --subresource string
        --template string
        -w, --watch
    logs:
      options: |
        -f, --follow
        --limit-bytes int
        --max-log-requests int
        --pod-running-timeout duration
        -p, --previous
        --since duration
        --since-time string
        --tail int
    config use-context:
      aliases: [config use]
      selects: { config: kubeconfig, context: [operand] }
    config set-context:
      selects: { config: kubeconfig, cluster: [--cluster], namespace: [--namespace] }
    config set, config unset, config rename-context:
      selects: { config: kubeconfig, context: [] }
    config view:
      options: |
        --template string
    create secret generic:
      options: |
        --from-env-file strings
        --from-file strings
        --from-literal strings
        --type string
  examples:
    - { run: kubectl --context prod -n shop get pods, operands: get pods, place: "context prod, namespace shop" }
    - { run: kubectl --certificate-authority F rollout restart deploy/web, operands: rollout restart deploy/web }
    - { run: kubectl logs -f web, operands: logs web }
oc:
  <<: *kubectl
  names: []
  examples: []
helm:
  local: true
  urls: whole
  options: |
    -n, --namespace string
    --kube-context string
    --kubeconfig string
    -f, --values VALUES
    --set SET
    --set-string STRING
    --set-file FILE
    --set-json JSON
    --version VERSION
    --timeout SECONDS
    --repo REPO
    --description DESCRIPTION
    --history-max MAX
    --post-renderer RENDERER
    -o, --output OUTPUT
    -i, --install
    --dry-run[=RUN]
    --burst-limit int
    --color string
    --colour string
    --content-cache string
    --kube-apiserver string
    --kube-as-group stringArray
    --kube-as-user string
    --kube-ca-file string
    --kube-tls-server-name string
    --kube-token string
    --qps float32
    --registry-config string
    --repository-cache string
    --repository-config string
  place:
    context: [--kube-context, $HELM_KUBECONTEXT]
    url: [--kube-apiserver, $HELM_KUBEAPISERVER]
    namespace: [--namespace, $HELM_NAMESPACE]
  place_config: kubeconfig
  connection_options:
    - --kubeconfig
    - --kube-token
    - --kube-ca-file
    - --kube-tls-server-name
    - --kube-as-user
    - --kube-as-group
    - --kube-insecure-skip-tls-verify
  commands:
    uninstall:
      aliases: [delete, del, un]
      options: |
        --cascade string
        --wait[=WaitStrategy]
    install:
      options: |
        --ca-file string
        --cert-file string
        -g, --generate-name
        --key-file string
        --keyring string
        -l, --labels stringToString
        --name-template string
        --password string
        --post-renderer-args postRendererArgsSlice
        --set-literal stringArray
        --username string
        --wait[=WaitStrategy]
    upgrade:
      options: |
        --ca-file string
        --cert-file string
        --key-file string
        --keyring string
        -l, --labels stringToString
        --password string
        --post-renderer-args postRendererArgsSlice
        --server-side string
        --set-literal stringArray
        --username string
        --wait[=WaitStrategy]
    rollback:
      options: |
        --server-side string
        --wait[=WaitStrategy]
    push:
      options: |
        --ca-file string
        --cert-file string
        --key-file string
        --password string
        --username string
    status:
      options: |
        --revision int
    list:
      aliases: [ls]
      options: |
        -A, --all-namespaces
        -d, --date
        -f, --filter string
        -m, --max int
        --offset int
        -r, --reverse
        -l, --selector string
        -q, --short
        --time-format string
  examples:
    - { run: helm del web, operands: uninstall web }
    - { run: helm upgrade --labels a=b web ./c, operands: upgrade web ./c }
minikube:
  local: true
  output: setup
  commands:
    start:
      selects: { config: kubeconfig, context: [] }
kind, k3d:
  commands:
    create cluster, cluster create:
      selects: { config: kubeconfig, context: [] }
kubectx:
  local: true
  selects: { config: kubeconfig, context: [operand] }
kubens:
  local: true
  selects: { config: kubeconfig, namespace: [operand] }
flux, istioctl, linkerd:
  options: |
    --context NAME
    --kubeconfig FILE
    -n, --namespace NAME
  place:
    context: [--context]
    namespace: [--namespace]
  place_config: kubeconfig
