# Clients of Kubernetes.
kubectl: &kubectl
  names: [k, kubecolor]
  operands: text
  urls: whole
  output: setup
  options: |
    -n, --namespace NAMESPACE
    --context CONTEXT
    --kubeconfig FILE
    --cluster CLUSTER
    --user USER
    -s, --server SERVER
    --token TOKEN
    --as AS
    -f, --filename FILENAME
    -k, --kustomize KUSTOMIZE
    -l, --selector SELECTOR
    -o, --output OUTPUT
    -c, --container CONTAINER
    --timeout SECONDS
    --request-timeout SECONDS
    -v VALUE
    -p, --patch PATCH
    --replicas REPLICAS
    --dry-run[=RUN]
    -A, --all-namespaces
    --all
    -i, --stdin
    -t, --tty
  place:
    context: [--context]
    cluster: [--cluster]
    url: [--server]
    namespace: [--namespace]
  connection_options:
    - --kubeconfig
    - --user
    - --token
    - --as
    - --as-group
    - --certificate-authority
    - --client-certificate
    - --client-key
    - --insecure-skip-tls-verify
  commands:
    exec, rsh:
      handler: in-machine
      operands: by-handler
    cp:
      operands: [read, text]
  examples:
    - { run: kubectl --context prod -n shop get pods, operands: get pods, place: "context prod, namespace shop" }
oc:
  <<: *kubectl
  names: []
  examples: []
helm:
  urls: whole
  options: |
    -n, --namespace NAMESPACE
    --kube-context CONTEXT
    --kubeconfig FILE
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
  place:
    context: [--kube-context, $HELM_KUBECONTEXT]
    url: [--kube-apiserver, $HELM_KUBEAPISERVER]
    namespace: [--namespace, $HELM_NAMESPACE]
  connection_options:
    - --kubeconfig
    - --kube-token
    - --kube-ca-file
    - --kube-as-user
    - --kube-as-group
    - --kube-insecure-skip-tls-verify
  commands:
    uninstall: { aliases: [delete, del, un] }
  examples:
    - { run: helm del web, operands: uninstall web }
minikube:
  output: setup
