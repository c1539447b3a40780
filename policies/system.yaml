hook: bash-guard
summary: Files, disks and the machine itself.
rules:
  - id: fs.delete-system
    delete: /
    when: system-tree
    decision: deny
    catastrophic: true
    reason: This deletes part of the operating system.
    instead: delete only the files you made, by name.
    examples:
      stop: [
        rm -rf /,
        rm -rf /*,
        rm -r /usr/lib,
        rm -rf /tmp/../etc,
        find / -delete,
        mv /etc /tmp/x,
        ssh host rm -rf /var,
      ]
      pass: [rm -rf /var/tmp/x, echo rm -rf /, docker run alpine rm -rf /usr]
  - id: fs.delete-home
    delete: /
    when: home-tree
    decision: deny
    catastrophic: true
    reason: This deletes a home folder.
    instead: delete only the files you made, by name.
    examples:
      stop: [rm -rf ~, rm -rf "$HOME"/*, cd && rm -r ., rm -rf /home/someone]
      pass: [rm -rf ~/scratch]
  - id: fs.delete-project
    delete: /
    when: project-tree
    decision: deny
    catastrophic: true
    reason: This deletes the whole project.
    instead: delete only the files you made, by name.
    examples:
      stop: [rm -rf ., rm -rf *, rm -rf "$(pwd)", cd /tmp/missing; rm -rf *, "docker run -v .:/src alpine rm -rf /src"]
      pass: [cd /tmp/missing && rm -rf *, rm -rf ./src]
  - id: fs.recursive-delete
    delete: /
    when: recursive
    unless: [
      moved,
      in-temp,
      regenerable,
      unresolved,
      system-tree,
      home-tree,
      project-tree,
      missed-after-failed-cd,
      session-made,
      ignored-scratch,
    ]
    except_commands: git rm
    decision: ask
    reason: This deletes a whole tree of files, and they do not go to a bin.
    explain: deleted-files
    instead: delete the files by name, or use `git rm -r` for tracked ones.
    examples:
      stop: [rm -rf src, rm -r ../other, find . -name '*.ts' -delete, rm *, cd .. && rm -rf build]
      pass: [
        rm -rf node_modules dist,
        rm -rf /tmp/x,
        rm a.txt,
        d=$(mktemp -d); rm -rf "$d",
        "find . -name __pycache__ -exec rm -r {} +",
      ]
  - id: fs.unresolved-delete
    delete: /
    when: [recursive, unresolved]
    unless: [moved, in-temp, regenerable]
    decision: ask
    reason: Belay cannot tell what this recursive delete would remove.
    instead: write the path out.
    examples:
      stop: [rm -rf "$TARGET", rm -rf $DIR/*, cat list | xargs rm -rf, cd /tmp && rm -rf $DIR]
      pass: [rm -f "$FILE", rm -rf "$DIR/node_modules"]
  - id: fs.sudo-delete
    run: "{rm,rmdir,unlink,shred}"
    via: [sudo, doas, su, pkexec, run0]
    decision: deny
    reason: Deleting as root passes every permission check.
    instead: delete without sudo, or ask the user.
    examples:
      stop: [sudo rm a.txt, su -c 'rm a.txt']
      pass: [sudo ls]
  - id: fs.shred
    run: "{shred,srm,wipe}"
    decision: ask
    reason: This destroys files beyond recovery.
    instead: use `rm`.
    examples:
      stop: [shred -u notes.txt]
      pass: [shred --help]
  - id: fs.system-file
    write: &system [
      "/{etc,boot,bin,sbin,lib,lib64,System}/",
      "/usr/{bin,sbin,lib}/",
      "/private/etc/",
      "/proc/{sys/,sysrq-trigger}",
      "/sys/",
    ]
    chmod: *system
    unless: [system-tree, in-project]
    decision: ask
    reason: This changes the operating system's own files.
    instead: keep the change within the project, or ask the user.
    examples:
      stop: ["echo x > /etc/passwd", rm /bin/sh, chmod 644 /etc/shadow, chattr -i /etc/passwd]
      pass: [cat /etc/hosts]
  - id: fs.recursive-chmod-system
    chmod: /
    when: vital-tree
    decision: deny
    catastrophic: true
    reason: Changing permissions throughout a system or home folder breaks the machine.
    instead: change only the files that need it.
    examples:
      stop: [chmod -R 777 /, chmod -R 000 ~, chown -R me /usr]
      pass: [chmod -R u+w build]
  - id: fs.recursive-chown
    run: "{chown,chgrp} -R"
    decision: deny
    reason: A recursive change of owner cannot be undone.
    instead: change only the files that need it.
    examples:
      stop: [sudo chown -R me src]
      pass: [chown me a.txt]
  - id: fs.open-permissions
    run: chmod
    args: ["{777,0777,666,0666,000,0000,a+rwx,a=rwx,ugo+rwx,ugo=rwx,o+w,a+w,o+rwx,u+s,g+s,a+s,+s,[46][0-7][0-7][0-7]}"]
    decision: ask
    reason: This mode lets anyone change the file or run it as its owner, or locks everyone out.
    instead: use 755, 644 or `u+x`.
    examples:
      stop: [chmod 777 run.sh, chmod -R a+rwx src]
      pass: [chmod +x run.sh]
  - id: disk.write-device
    write: [
      "/dev/{sd,hd,vd,xvd,nvme,mmcblk,disk,rdisk,md,dm-,loop,nbd,zd}*",
      "/dev/{mapper,disk}/",
      "/dev/{mem,kmem,port,null}",
    ]
    decision: deny
    catastrophic: true
    reason: Writing to a device destroys what is on it.
    instead: write to an image file.
    examples:
      stop: [dd if=/dev/zero of=/dev/sda, cat x.img > /dev/nvme0n1, shred /dev/sdb]
      pass: [dd if=/dev/zero of=test.img bs=1M count=1, echo x > /dev/null]
  - id: disk.format
    run:
      - "{mkfs,mkfs.*,mke2fs,mkswap,mkdosfs,mkntfs,newfs*,blkdiscard}"
      - "wipefs {-a,-o}"
      - "diskutil {erase*,zerodisk,randomdisk,secureerase,partitiondisk,reformat}"
      - "diskutil apfs {delete*,erase*}"
      - "cryptsetup {luksformat,erase,lukserase}"
      - "nvme {format,sanitize}"
      - hdparm --security-erase
      - badblocks -w
    decision: deny
    catastrophic: true
    reason: Formatting destroys all data on the volume.
    instead: ask the user to do it.
    examples:
      stop: [mkfs.ext4 /dev/sda1, wipefs -a /dev/sdb, diskutil eraseDisk APFS x disk2]
      pass: [wipefs /dev/sdb, diskutil list, man mkfs]
  - id: disk.partition
    run: "{fdisk,sfdisk,gdisk,sgdisk,cfdisk,parted}"
    unless_flags: [-l, --list, -p, --print, --dump, --version]
    unless_args: print
    decision: deny
    reason: Changing a partition table can lose the whole disk.
    instead: list it with `lsblk`, and ask the user.
    examples:
      stop: [parted /dev/sda mklabel gpt, sgdisk --zap-all /dev/sda]
      pass: [fdisk -l, parted /dev/sda print]
  - id: disk.destroy-volume
    run:
      - "{lvremove,vgremove,pvremove,lvreduce,vgreduce,pvcreate}"
      - "{zfs,zpool} {destroy,rollback,labelclear}"
      - "btrfs {subvolume,device} {delete,remove}"
      - "mdadm {--zero-superblock,--stop,--remove,--fail,--create}"
      - "dmsetup {remove,remove_all,wipe_table}"
      - "{ceph osd pool,ceph fs,rbd,gluster volume} {delete,rm,remove}"
      - "tmutil {delete,deletelocalsnapshots}"
    decision: deny
    reason: This destroys a volume or its snapshots.
    instead: ask the user to do it.
    examples:
      stop: [lvremove -f vg/data, zfs destroy -r tank]
      pass: [zfs list, lvs]
  - id: system.fork-bomb
    sees: fork-bomb
    decision: deny
    catastrophic: true
    reason: Forking without bound freezes the machine.
    instead: start a fixed number of processes.
    examples:
      stop: [":(){ :|:& };:", "f() { f & f; }; f", "while true; do yes & done", perl -e 'fork while fork']
      pass: ["f() { echo; }; f | f", "for i in 1 2; do sleep 1 & done"]
  - id: system.power
    run: [
      "{shutdown,reboot,halt,poweroff}",
      "{init,telinit} {0,1,6}",
      "systemctl {poweroff,reboot,halt,kexec,suspend,hibernate,rescue,emergency,isolate}",
    ]
    unless_flags: -c
    decision: ask
    reason: This takes the machine down.
    instead: ask the user to do it.
    examples:
      stop: [sudo shutdown -h now, init 6]
      pass: [echo reboot, git init]
  - id: system.disable-service
    run: [
      "systemctl {disable,mask}",
      "systemctl stop {ssh*,network*,systemd-*,docker*,firewalld*}",
      "service {ssh*,network*,docker,firewalld,ufw} stop",
      "launchctl {unload,bootout,disable,remove}",
    ]
    decision: ask
    reason: This leaves a service down, and may cut off access to the machine.
    instead: restart it, or ask the user.
    examples:
      stop: [systemctl disable sshd]
      pass: [systemctl restart web]
  - id: system.kill-all
    run: [kill, killall5, "{killall,pkill} -u"]
    when: kills-everything
    decision: ask
    reason: This kills every process that it can reach.
    instead: kill the one process, by its id.
    examples:
      stop: [kill -9 -1, kill -9 1, pkill -u me]
      pass: [kill -1 4242, pkill -u me node]
  - id: system.lock-out
    run:
      - "{iptables,ip6tables} {--flush,--delete-chain,--policy}"
      - "pfctl {-d,-F}"
      - "spctl {--master-disable,--global-disable}"
      - nft flush
      - "ufw {disable,reset}"
      - "{userdel,deluser,groupdel,passwd,chpasswd,visudo}"
      - crontab -r
      - setenforce 0
      - csrutil disable
    decision: ask
    reason: This removes a firewall, an account, a schedule or another safeguard of the machine.
    instead: ask the user to do it.
    examples:
      stop: [iptables -F, crontab -r, userdel -r me]
      pass: [crontab -l, iptables -L]
  - id: system.grant-access
    run:
      - "{usermod,useradd,adduser,gpasswd,setcap,sysadminctl}"
      - "dscl * {create,append,passwd}"
      - "install --mode={4,6}???"
    decision: ask
    reason: This adds an account, or gives one more power.
    instead: ask the user to do it.
    examples:
      stop: [usermod -aG sudo me, setcap cap_setuid+ep ./python, install -m 4755 a /tmp/a]
      pass: [install -m 755 a bin/a, id me]
  - id: system.replace-schedule
    run: crontab *
    decision: ask
    reason: This replaces every scheduled job of the user.
    instead: show the user the line to add.
    examples:
      stop: [echo '@daily backup' | crontab -, crontab jobs.txt]
      pass: [crontab -u me -l]
  - id: system.kernel
    run:
      - "{rmmod,insmod,kexec,swapoff,grub-install,efibootmgr -B,flashrom -w}"
      - modprobe --remove
      - "sysctl {kernel,net}.*=*"
      - "umount {--all,/,/boot,/home,/usr,/var}"
      - "mount * / -o"
      - "mount / -o"
      - "losetup -D"
      - "nvram {-c,-d}"
    decision: ask
    reason: This changes the kernel, the boot or the mounts of the running machine.
    instead: ask the user to do it.
    examples:
      stop: [rmmod e1000, sysctl -w kernel.panic=1, umount -a, "mount -o remount,ro /"]
      pass: [sysctl -a, umount /mnt/image, mount]
  - id: system.cut-network
    run:
      - "ip {link,l} {set * down,set dev * down,del*}"
      - "ip {route,addr*,r,a} {flush,del*}"
      - ifconfig * down
      - ifdown
      - "nmcli {networking,radio *} off"
    decision: ask
    reason: This may cut the machine off from the network.
    instead: ask the user to do it.
    examples:
      stop: [ip link set eth0 down, ip route flush all, ifconfig en0 down]
      pass: [ip addr, ip route show]
  - id: system.kill-vital
    run: "{killall,pkill}"
    args: [
      "{.,.?,init,systemd*,launchd,sshd,ssh,dockerd,containerd,kubelet,windowserver,loginwindow,xorg,bash,zsh,sh,claude}",
    ]
    decision: ask
    reason: This kills processes that the machine or the session depends on.
    instead: kill the one process, by its id.
    examples:
      stop: [pkill -9 sshd, pkill -f '.*', killall bash]
      pass: [pkill -f vite, killall node]
  - id: system.remove-vital-package
    run:
      - "{apt,apt-get,aptitude,yum,dnf,zypper,apk} {remove,purge,autoremove,erase,del}"
      - "dpkg {--remove,--purge}"
      - rpm --erase
      - pacman -R
    args: [
      "{libc6,glibc,musl,base,bash,coreutils,systemd,sudo,apt,dpkg,python3,kernel*,linux,linux-image*,grub*,openssh*,[*]}",
    ]
    decision: ask
    reason: The machine does not work without this package.
    instead: ask the user to do it.
    examples:
      stop: [apt-get purge -y python3, rpm -e --nodeps glibc, pacman -Rns base]
      pass: [apt-get remove -y jq, apt-get install python3]
  - id: system.remove-packages-by-pattern
    run:
      - "{apt,apt-get,aptitude,yum,dnf,zypper,apk,pkg} {remove,purge,autoremove,autopurge,erase,del,delete,rm}"
      - "dpkg {-r,-P,--remove,--purge}"
      - "rpm {-e,--erase}"
      - pacman -R
    except_commands: "{apt,apt-get,aptitude} -s"
    unless_flags: [--simulate, --assumeno, --test, --print]
    when: names-by-pattern
    unless: has-own-rule
    decision: ask
    reason: A pattern can match packages that the machine needs, and all that depend on them go too.
    instead: list the packages that match, and remove them by name.
    examples:
      stop: ["apt-get purge -y 'php*'", "dnf remove 'python3-*'", "apt remove '^libssl'", pacman -Rns $(pacman -Qq)]
      pass: [
        apt-get remove -y g++ libfoo1.2,
        "apt-get -s purge 'php*'",
        "apt list 'php*'",
        apt-get purge -y $BUILD_DEPS,
      ]
  - id: system.erase-records
    run: ["history -c", "journalctl {--vacuum-time,--vacuum-size,--vacuum-files}", "auditctl {-D,-e}", log erase]
    write: ["~/.*_history", "/var/log/{auth.log*,syslog*,messages*,secure*,wtmp,btmp,lastlog,audit/,journal/}"]
    unless: vital-tree
    decision: ask
    reason: This erases the record of what was done on the machine.
    instead: leave it, or ask the user.
    examples:
      stop: [history -c, "> ~/.bash_history", truncate -s 0 /var/log/syslog, journalctl --vacuum-time=1s]
      pass: [tail /var/log/syslog, journalctl -u web]
  - id: system.delete-keys
    run:
      - "gpg {--delete-secret-key,--delete-secret-keys,--delete-secret-and-public-key}"
      - security delete-*
      - "certbot {delete,revoke}"
      - "{pass,gopass} rm"
    decision: ask
    reason: A deleted key or certificate cannot be made again.
    instead: ask the user to do it.
    examples:
      stop: [gpg --delete-secret-keys me, security delete-keychain login]
      pass: [gpg --list-keys]
