# Programs that act only on the project or on this machine. What they remove can be installed or made again.
composer, gem, pixi, rye, hatch, nimble, shards, cabal, stack, mix, rebar3, dart, flutter, fvm, pod, carthage, swift:
  local: true
dotnet, paket, conan, vcpkg, spack, zig, gleam, elm, dune, bower, jspm, jsr, rush, forge, ansible-galaxy, cpanm, tlmgr:
  local: true
rustup, volta, sdk, nvs, rvm, ghcup, juliaup, tfenv, tenv, proto, aqua, pkgx, nix-env, nix-store, krew, dpkg-query:
  local: true
apt, apt-get, apt-cache, aptitude, yum, dnf, zypper, apk, pacman, yay, paru, snap, flatpak, port, pkg:
  local: true
choco, scoop, winget, update-alternatives, add-apt-repository, defaults, gsettings, xattr, plutil, plistbuddy:
  local: true
pytest, py.test, unittest, tox, nox, jest, vitest, mocha, ava, playwright, cypress, rspec, phpunit, pest, bats, ctest:
  local: true
gotestsum, ginkgo, bazel, bazelisk, buck2, cmake, meson, ninja, sbt, lein, xcodebuild, simctl, ccache, sccache:
  local: true
ng, nest, ember, hanami, rw, redwood, astro, shadcn, pre-commit, lefthook, husky, git-lfs, jj, svn, quilt, stow:
  local: true
man, info, tldr, cheat, apropos, whatis, help, compgen, complete, pidof, ps, locate, say, logger, notify-send:
  local: true
shellcheck, ugrep, ast-grep, sg, fzf, sd, mlr, dasel, xmlstarlet, exiftool, ffmpeg, magick, convert, qpdf, pdftk, pdfcpu, objcopy:
  local: true
code, cursor, codex, gemini, aider, ollama, pm2, watchman, zellij, ip, pm, bind, unalias:
  local: true
cordova, avdmanager, sdkmanager, tailwindcss, comby, stty, xdotool:
  local: true
