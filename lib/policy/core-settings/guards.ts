import { branches, paths } from "../patterns.ts";
import { texts } from "../shape.ts";

/** Settings of the two core guards. */
export const GUARD_SETTINGS = {
  "bash-guard": {
    protected_branches: {
      ...branches("Branches that a push asks about and a force-push may not touch. Wildcards work.", [
        "main",
        "master",
      ]),
      relaxes: ["git.force-push", "git.push-protected", "git.delete-protected-branch", "git.move-protected-branch"],
    },
    regenerable: {
      ...paths("Paths that a build or an install makes again, and that may be deleted without asking.", [
        "{node_modules,__pycache__,.pytest_cache,.mypy_cache,.ruff_cache,.turbo,.next,.nuxt,.svelte-kit,.parcel-cache,.vite,.astro,.DS_Store}/",
        "./**/{dist,build,out,target,coverage,htmlcov,.nyc_output,.cache,.venv,venv,.tox,.gradle,.terraform,cdk.out,.output,.wrangler}/",
        "./**/{*.egg-info,*.tsbuildinfo,*.pyc}/",
        "~/.cache/*/",
      ]),
      relaxes: [
        "fs.recursive-delete",
        "fs.unresolved-delete",
        "files.instructions",
        "files.lockfile",
        "files.gitignore",
        "files.infrastructure",
      ],
    },
    trusted_scripts: texts(
      "Scripts whose content is not judged, by name or path: `db:reset`, `make clean`, `scripts/deploy.sh`. " +
        "Catastrophic and locked rules still hold, and a script that the session changes loses the trust.",
    ),
    temp_folders: {
      ...texts("Folders inside which anything may be deleted. `$TMPDIR` is one too.", [
        "/tmp",
        "/var/tmp",
        "/private/tmp",
        "/private/var/tmp",
        "/var/folders",
        "/private/var/folders",
        "/dev/shm",
      ]),
      relaxes: ["fs.recursive-delete", "fs.unresolved-delete", "git.delete-repository", "files.env", "files.settings"],
    },
  },
  "file-guard": {},
};
