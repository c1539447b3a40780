# Container engines and virtual machines.
docker:
  names: [podman, nerdctl]
  operands: text
  options: |
    -H, --host HOST
    -c, --context CONTEXT
    --config FILE
    -l, --log-level LEVEL
    --url URL
    --connection CONNECTION
    --tlscacert FILE
    --tlscert FILE
    --tlskey FILE
    --tlsverify
    -D, --debug
  place:
    context: [--context, --connection, $DOCKER_CONTEXT, $CONTAINER_CONNECTION]
    host: [--host, --url, $DOCKER_HOST, $CONTAINER_HOST]
  connection_options: [--config, --identity, --remote, --tls, --tlsverify, --tlscacert, --tlscert, --tlskey]
  commands:
    exec:
      aliases: [container exec]
      handler: container-command
      operands: by-handler
      options_end: 1
      options: |
        -e, --env ENV
        --env-file FILE
        -u, --user USER
        -w, --workdir DIR
        --index INDEX
        --detach-keys KEYS
        -d, --detach
        -i, --interactive
        -t, --tty
        -T
        --privileged
    run:
      aliases: [container run]
      handler: container-command
      operands: by-handler
      options_end: 1
      options: |
        -e, --env ENV
        --env-file FILE
        -u, --user USER
        -w, --workdir DIR
        --index INDEX
        --detach-keys KEYS
        -d, --detach
        -i, --interactive
        -t, --tty
        -T
        --privileged
        -v, --volume VOLUME
        --mount MOUNT
        --name NAME
        -p, --publish PUBLISH
        --network, --net NETWORK
        --entrypoint ENTRYPOINT
        --platform PLATFORM
        -l, --label LABEL
        -m, --memory MEMORY
        --cpus CPUS
        -h, --hostname HOSTNAME
        --add-host HOST
        --cap-add ADD
        --cap-drop DROP
        --device DEVICE
        --pull PULL
        --restart RESTART
        --security-opt OPT
        --tmpfs TMPFS
        --volumes-from FROM
        --gpus GPUS
        --ulimit ULIMIT
        --pid PID
        --rm
        --init
    cp:
      aliases: [container cp]
      operands: [read, text]
    stop:
      aliases: [container stop]
      options: |
        -t, --time, --timeout TIME
        -s, --signal SIGNAL
        -a, --all
    restart:
      aliases: [container restart]
      options: |
        -t, --time, --timeout TIME
        -s, --signal SIGNAL
        -a, --all
    kill:
      aliases: [container kill]
      options: |
        -t, --time, --timeout TIME
        -s, --signal SIGNAL
        -a, --all
    ps:
      aliases: [container ps, container ls, container list]
      options: |
        -f, --filter FILTER
        -a, --all
        -q, --quiet
        --format FORMAT
    rm:
      aliases: [container rm, container remove]
      options: |
        -f, --force
        -v, --volumes
        -l, --link
    rmi: { aliases: [image rm, image remove] }
    images: { aliases: [image ls, image list] }
    inspect: { aliases: [container inspect, image inspect] }
    start: { aliases: [container start] }
    create: { aliases: [container create] }
    pause: { aliases: [container pause] }
    unpause: { aliases: [container unpause] }
    attach: { aliases: [container attach] }
    commit: { aliases: [container commit] }
    diff: { aliases: [container diff] }
    export: { aliases: [container export] }
    logs: { aliases: [container logs] }
    port: { aliases: [container port] }
    rename: { aliases: [container rename] }
    stats: { aliases: [container stats] }
    top: { aliases: [container top] }
    update: { aliases: [container update] }
    wait: { aliases: [container wait] }
    build: { aliases: [image build] }
    history: { aliases: [image history] }
    import: { aliases: [image import] }
    load: { aliases: [image load] }
    pull: { aliases: [image pull] }
    push: { aliases: [image push] }
    save: { aliases: [image save] }
    tag: { aliases: [image tag] }
    volume rm: { aliases: [volume remove] }
    network rm: { aliases: [network remove] }
    service rm: { aliases: [service remove] }
    stack rm: { aliases: [stack remove, stack down] }
    compose:
      options: |
        -f, --file FILE
        -p, --project-name NAME
        --profile FILE
        --env-file FILE
        --project-directory DIR
        --ansi ANSI
        --progress PROGRESS
        --parallel PARALLEL
        --dry-run
    compose exec:
      handler: container-command
      operands: by-handler
      options_end: 1
      options: |
        -e, --env ENV
        --env-file FILE
        -u, --user USER
        -w, --workdir DIR
        --index INDEX
        --detach-keys KEYS
        -d, --detach
        -i, --interactive
        -t, --tty
        -T
        --privileged
    compose run:
      handler: container-command
      operands: by-handler
      options_end: 1
      options: |
        -e, --env ENV
        --env-file FILE
        -u, --user USER
        -w, --workdir DIR
        --index INDEX
        --detach-keys KEYS
        -d, --detach
        -i, --interactive
        -t, --tty
        -T
        --privileged
        -v, --volume VOLUME
        --mount MOUNT
        --name NAME
        -p, --publish PUBLISH
        --network, --net NETWORK
        --entrypoint ENTRYPOINT
        --platform PLATFORM
        -l, --label LABEL
        -m, --memory MEMORY
        --cpus CPUS
        -h, --hostname HOSTNAME
        --add-host HOST
        --cap-add ADD
        --cap-drop DROP
        --device DEVICE
        --pull PULL
        --restart RESTART
        --security-opt OPT
        --tmpfs TMPFS
        --volumes-from FROM
        --gpus GPUS
        --ulimit ULIMIT
        --pid PID
        --rm
        --init
    compose cp:
      operands: [read, text]
    compose config:
      aliases: [compose convert]
      handler: compose-config
      operands: by-handler
    compose up:
      options: |
        -t, --timeout SECONDS
        --scale SCALE
        --pull PULL
        --wait-timeout SECONDS
        --exit-code-from FROM
        --attach ATTACH
        --no-attach ATTACH
        -d, --detach
        -V, --renew-anon-volumes
    compose down:
      options: |
        -t, --timeout SECONDS
        -v, --volumes
        --rmi RMI
    compose rm:
      options: |
        -f, --force
        -s, --stop
        -v, --volumes
    compose stop, compose restart:
      options: |
        -t, --time, --timeout TIME
        -s, --signal SIGNAL
        -a, --all
  examples:
    - { run: docker image remove web, operands: rmi web }
    - { run: docker --context prod container rm -f web, operands: rm web, place: context prod }
    - { run: docker container exec -u root web ls /, does: ls / }
docker-compose:
  names: [podman-compose]
  same_as: docker compose
  examples:
    - { run: docker-compose -f a.yml down -v, operands: compose down }
docker-machine:
  output: setup
lxc, incus, multipass:
  commands:
    exec:
      handler: in-machine
      operands: by-handler
vagrant:
  handler: command-option
  options: |
    -c, --command COMMAND
