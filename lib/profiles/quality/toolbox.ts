import { dirname, join } from "@std/path";
import { attempt } from "../../host/files.ts";
import { which } from "../../host/which.ts";
import { matchesPath } from "../../paths/pattern.ts";
import type { Surroundings } from "../../place/place.ts";

/** A tool to run. `argv` is missing if the project uses the tool but it is not installed: Belay installs nothing. */
export interface Invocation {
  name: string;
  argv?: string[];
  cwd: string;
  /** Whether output that comes with a failing exit code shows no fault. */
  isHarmless?(output: string, code: number): boolean;
}

const VENVS = [".venv", "venv"];

/** What the project has to offer in a folder and above it. Each folder is listed once, as most names are absent. */
export class Toolbox {
  readonly #listings = new Map<string, Set<string>>();

  constructor(private readonly where: Surroundings, readonly folder: string) {}

  /** Whether the folder itself, or else the given one, holds this path. */
  has(name: string, folder: string = this.folder): boolean {
    const { files } = this.where;
    const names = this.#listings.get(folder) ?? new Set(files.list(folder).map(({ name }) => name));
    this.#listings.set(folder, names);
    return names.has(name.split("/")[0]) && files.stat(join(folder, name)) !== undefined;
  }

  /** The folder and those above it, as far as the project's root. */
  *upwards(): Generator<string> {
    for (let folder = this.folder;; folder = dirname(folder)) {
      yield folder;
      if (folder === this.where.place.project || folder === "/") return;
    }
  }

  /** The nearest folder with one of these files. */
  nearest(...names: string[]): string | undefined {
    return this.upwards().find((folder) => names.some((name) => this.has(name, folder)));
  }

  /** The text of the nearest file of this name, or of that in the given folder; empty if there is none. */
  text(name: string, folder: string | undefined = this.nearest(name)): string {
    return (folder && this.has(name, folder) && attempt(() => this.where.files.read(join(folder, name)))) || "";
  }

  /** The nearest folder with a Python tool's own config, or with its table in pyproject.toml. */
  configured(tool: string, ...names: string[]): string | undefined {
    return this.upwards().find((folder) =>
      names.some((name) => this.has(name, folder)) || this.text("pyproject.toml", folder).includes(`[tool.${tool}`)
    );
  }

  /** The nearest of these paths that an install has made. A worktree that has none borrows the main checkout's. */
  installed(...paths: string[]): string | undefined {
    const { project, repository } = this.where.place;
    const own = [...this.upwards()];
    const borrowed = project === repository ? [] : own.map((folder) => repository + folder.slice(project.length));
    for (const folder of [...own, ...borrowed]) {
      const found = paths.find((path) => this.has(path, folder));
      if (found) return join(folder, found);
    }
  }

  /** A program that is installed in the project itself. */
  own(name: string): string | undefined {
    return this.installed(`node_modules/.bin/${name}`, ...VENVS.map((venv) => `${venv}/bin/${name}`));
  }

  /** A run of the project's own copy of a program, or else the one on PATH. */
  invoke(name: string, args: readonly string[], cwd: string): Invocation {
    const program = this.own(name) ?? which(this.where, name);
    return { name, cwd, argv: program ? [program, ...args] : undefined };
  }
}

/** The toolbox for a file. */
export function toolboxOf(where: Surroundings, file: string): Toolbox {
  return new Toolbox(where, dirname(file));
}

/** Whether any of them would start a process. */
export function anyRuns(invocations: readonly Invocation[]): boolean {
  return invocations.some(({ argv }) => argv);
}

/** The policy's own commands for a file. The file is passed as an argument, never as shell text. */
export function configuredFor(
  commands: readonly { files: string[]; run: string }[],
  file: string,
  { place }: Surroundings,
): Invocation[] {
  return commands.filter(({ files }) => matchesPath(files, file, place))
    .map(({ run }) => ({ name: run, argv: ["/bin/sh", "-c", run, "sh", file], cwd: place.project }));
}
