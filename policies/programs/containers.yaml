# Container engines and virtual machines.
docker:
  names: [podman, nerdctl]
  operands: text
  options: |
    -H, --host string
    -c, --context string
    --config string
    -l, --log-level string
    --url URL
    --connection CONNECTION
    --tlscacert string
    --tlscert string
    --tlskey string
    --tlsverify
    -D, --debug
    --cgroup-manager string
    --conmon string
    --events-backend string
    --hooks-dir strings
    --identity string
    --namespace string
    --network-cmd-path string
    --network-config-dir string
    --root string
    --runroot string
    --runtime string
    --runtime-flag stringArray
    --ssh string
    --storage-driver string
    --storage-opt stringArray
    --tmpdir string
    --volumepath string
  place:
    context: [--context, --connection, $DOCKER_CONTEXT, $CONTAINER_CONNECTION]
    host: [--host, --url, $DOCKER_HOST, $CONTAINER_HOST]
  place_config: docker
  connection_options: [--config, --identity, --remote, --tls, --tlsverify, --tlscacert, --tlscert, --tlskey]
  commands:
    context use:
      selects: { config: docker, context: [operand] }
    secret, node:
      local: false
    exec:
      aliases: [container exec]
      handler: container-command
      operands: by-handler
      options_end: 1
      options: |
        -e, --env list
        --env-file list
        -u, --user string
        -w, --workdir string
        --index INDEX
        --detach-keys string
        -d, --detach
        -i, --interactive
        -t, --tty
        -T
        --privileged
        --preserve-fds uint
    run:
      aliases: [container run]
      handler: container-command
      operands: by-handler
      options_end: 1
      options: &run-options |
        -e, --env list
        --env-file list
        -u, --user string
        -w, --workdir string
        --index INDEX
        --detach-keys string
        -d, --detach
        -i, --interactive
        -t, --tty
        -T
        --privileged
        -v, --volume list
        --mount mount
        --name string
        -p, --publish list
        --network, --net network
        --entrypoint string
        --platform string
        -l, --label list
        -m, --memory bytes
        --cpus decimal
        -h, --hostname string
        --add-host list
        --cap-add list
        --cap-drop list
        --device list
        --pull string
        --restart string
        --security-opt list
        --tmpfs list
        --volumes-from list
        --gpus gpu-request
        --ulimit ulimit
        --pid string
        --rm
        --init
        --annotation map
        -a, --attach list
        --blkio-weight uint16
        --blkio-weight-device list
        --cgroup-parent string
        --cgroupns string
        --cidfile string
        --cpu-count int
        --cpu-percent int
        --cpu-period int
        --cpu-quota int
        --cpu-rt-period int
        --cpu-rt-runtime int
        -c, --cpu-shares int
        --cpuset-cpus string
        --cpuset-mems string
        --device-cgroup-rule list
        --device-read-bps list
        --device-read-iops list
        --device-write-bps list
        --device-write-iops list
        --dns list
        --dns-option list
        --dns-search list
        --domainname string
        --expose list
        --group-add list
        --health-cmd string
        --health-interval duration
        --health-retries int
        --health-start-interval duration
        --health-start-period duration
        --health-timeout duration
        --io-maxbandwidth bytes
        --io-maxiops uint
        --ip ip
        --ip6 ip
        --ipc string
        --isolation string
        --label-file list
        --link list
        --link-local-ip list
        --log-driver string
        --log-opt list
        --mac-address string
        --memory-reservation bytes
        --memory-swap bytes
        --memory-swappiness int
        --network-alias list
        --oom-score-adj int
        --pids-limit int
        -P, --publish-all
        -q, --quiet
        --runtime string
        --shm-size bytes
        --stop-signal string
        --stop-timeout int
        --storage-opt list
        --sysctl map
        --userns string
        --uts string
        --volume-driver string
        --arch ARCH
        --authfile string
        --cgroup-conf strings
        --cgroups string
        --chrootdirs strings
        --conmon-pidfile string
        --env-merge stringArray
        --gidmap strings
        --health-on-failure string
        --hostuser strings
        --image-volume string
        --init-path string
        --os OS
        --passwd-entry string
        --personality string
        --pidfile string
        --pod string
        --pod-id-file string
        --preserve-fds uint
        --requires strings
        --sdnotify string
        --seccomp-policy string
        --secret stringArray
        --subgidname string
        --subuidname string
        --systemd string
        --timeout uint
        --tz string
        --uidmap strings
        --umask string
        --unsetenv stringArray
        --variant VARIANT
    cp:
      aliases: [container cp]
      operands: [read, text]
      options: |
        -a, --archive
        -L, --follow-link
        -q, --quiet
    stop:
      aliases: [container stop]
      options: |
        -t, --time, --timeout int
        -s, --signal string
        -a, --all
        --cidfile stringArray
        -f, --filter strings
    restart:
      aliases: [container restart]
      options: |
        -t, --time, --timeout int
        -s, --signal string
        -a, --all
        --cidfile stringArray
        -f, --filter strings
    kill:
      aliases: [container kill]
      options: |
        -t, --time, --timeout TIME
        -s, --signal string
        -a, --all
        --cidfile stringArray
    ps:
      aliases: [container ps, container ls, container list]
      options: |
        -f, --filter filter
        -a, --all
        -q, --quiet
        --format string
        -n, --last int
        -l, --latest
        -s, --size
    rm:
      aliases: [container rm, container remove]
      options: |
        -f, --force
        -v, --volumes
        -l, --link
        --cidfile stringArray
        --filter strings
        -t, --time uint
    rmi:
      aliases: [image rm, image remove]
      options: |
        -f, --force
        --platform strings
    images:
      aliases: [image ls, image list]
      options: |
        -a, --all
        -f, --filter filter
        --format string
        -q, --quiet
    inspect:
      aliases: [container inspect, image inspect]
      options: |
        -f, --format string
        -s, --size
        --type string
    start:
      aliases: [container start]
      options: |
        -a, --attach
        --checkpoint string
        --checkpoint-dir string
        --detach-keys string
        -i, --interactive
    create:
      aliases: [container create]
      options: *run-options
    pause: { aliases: [container pause] }
    unpause: { aliases: [container unpause] }
    attach:
      aliases: [container attach]
      options: |
        --detach-keys string
    commit:
      aliases: [container commit]
      options: |
        -a, --author string
        -c, --change list
        -m, --message string
    diff: { aliases: [container diff] }
    export:
      aliases: [container export]
      options: |
        -o, --output string
    logs:
      aliases: [container logs]
      options: |
        -f, --follow
        --since string
        -n, --tail string
        -t, --timestamps
        --until string
    port: { aliases: [container port] }
    rename: { aliases: [container rename] }
    stats:
      aliases: [container stats]
      options: |
        -a, --all
        --format string
    top: { aliases: [container top] }
    update:
      aliases: [container update]
      options: |
        --blkio-weight uint16
        --cpu-period int
        --cpu-quota int
        --cpu-rt-period int
        --cpu-rt-runtime int
        -c, --cpu-shares int
        --cpus decimal
        --cpuset-cpus string
        --cpuset-mems string
        -m, --memory bytes
        --memory-reservation bytes
        --memory-swap bytes
        --pids-limit int
        --restart string
    wait: { aliases: [container wait] }
    build:
      aliases: [image build, builder build]
      options: |
        --add-host list
        --build-arg list
        --cache-from strings
        --cgroup-parent string
        --cpu-period int
        --cpu-quota int
        -c, --cpu-shares int
        --cpuset-cpus string
        --cpuset-mems string
        -f, --file string
        --iidfile string
        --isolation string
        --label list
        -m, --memory bytes
        --memory-swap bytes
        --network string
        --platform string
        -q, --quiet
        --security-opt strings
        --shm-size bytes
        -t, --tag list
        --target string
        --ulimit ulimit
    history:
      aliases: [image history]
      options: |
        --format string
        -H, --human
        --platform string
        -q, --quiet
    import:
      aliases: [image import]
      options: |
        -c, --change list
        -m, --message string
        --platform string
    load:
      aliases: [image load]
      options: |
        -i, --input string
        --platform strings
        -q, --quiet
    pull:
      aliases: [image pull]
      options: |
        -a, --all-tags
        --platform string
        -q, --quiet
    push:
      aliases: [image push]
      options: |
        -a, --all-tags
        --platform string
        -q, --quiet
    save:
      aliases: [image save]
      options: |
        -o, --output string
        --platform strings
    tag: { aliases: [image tag] }
    volume rm:
      aliases: [volume remove]
      options: |
        -f, --force
    network rm:
      aliases: [network remove]
      options: |
        -f, --force
    service rm: { aliases: [service remove] }
    stack rm:
      aliases: [stack remove, stack down]
      options: |
        -d, --detach
    compose:
      options: |
        -f, --file stringArray
        -p, --project-name string
        --profile stringArray
        --env-file stringArray
        --project-directory string
        --ansi string
        --progress string
        --parallel int
        --dry-run
    compose exec:
      handler: container-command
      operands: by-handler
      options_end: 1
      options: |
        -T, --no-tty
        -i, --interactive
        -t, --tty
        --rm
        -d, --detach
        -e, --env stringArray
        --index int
        -u, --user string
        -w, --workdir string
    compose run:
      handler: container-command
      operands: by-handler
      options_end: 1
      options: |
        -T, --no-tty
        -i, --interactive
        -t, --tty
        --rm
        --cap-add list
        --cap-drop list
        -d, --detach
        --entrypoint string
        -e, --env stringArray
        --env-from-file stringArray
        -l, --label stringArray
        --name string
        -p, --publish stringArray
        --pull string
        -q, --quiet
        -P, --service-ports
        -u, --user string
        -v, --volume stringArray
        -w, --workdir string
    compose cp:
      operands: [read, text]
      options: |
        -a, --archive
        -L, --follow-link
        --index int
    compose config:
      aliases: [compose convert]
      handler: compose-config
      operands: by-handler
      options: |
        --format string
        --hash string
        -o, --output string
        -q, --quiet
    compose up:
      options: |
        -t, --timeout int
        --scale scale
        --pull string
        --wait-timeout int
        --exit-code-from string
        --attach stringArray
        --no-attach stringArray
        -d, --detach
        -V, --renew-anon-volumes
        -w, --watch
        -y, --yes
    compose down:
      options: |
        -t, --timeout int
        -v, --volumes
        --rmi string
    compose rm:
      options: |
        -f, --force
        -s, --stop
        -v, --volumes
    compose stop, compose restart:
      options: |
        -t, --time, --timeout int
        -s, --signal SIGNAL
        -a, --all
    system prune:
      options: |
        -a, --all
        --filter filter
        -f, --force
    volume prune:
      options: |
        -a, --all
        --filter filter
        -f, --force
    image prune:
      options: |
        -a, --all
        --filter filter
        -f, --force
    container prune:
      options: |
        --filter filter
        -f, --force
    network prune:
      options: |
        --filter filter
        -f, --force
    swarm leave:
      options: |
        -f, --force
    login:
      options: |
        -p, --password string
        -u, --username string
    compose kill:
      options: |
        -s, --signal string
    compose start:
      options: |
        --wait-timeout int
    compose logs:
      options: |
        -f, --follow
        --index int
        --since string
        -n, --tail string
        -t, --timestamps
        --until string
    compose ps:
      options: |
        -a, --all
        --filter string
        --format string
        -q, --quiet
        --status stringArray
  examples:
    - { run: docker image remove web, operands: rmi web }
    - { run: docker --context prod container rm -f web, operands: rm web, place: context prod }
    - { run: docker container exec -u root web ls /, does: ls / }
    - { run: docker run --dns 10.0.0.2 --shm-size 1g alpine ls /, operands: run alpine ls / }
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
