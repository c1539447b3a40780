import { dirname, join } from "@std/path";
import { attempt } from "../../host/files.ts";
import { findUp } from "../../host/find-up.ts";
import { which } from "../../host/which.ts";
import { matchesPath } from "../../paths/pattern.ts";
import type { Surroundings } from "../../place/place.ts";

/** A tool to run. `argv` is missing if the project uses the tool but it is not installed: Belay downloads nothing. */
export interface Invocation {
  name: string;
  argv?: string[];
  cwd: string;
}

/** What the project has to offer in a folder and above it. */
export class Toolbox {
  constructor(private readonly where: Surroundings, private readonly folder: string) {}

  /** The nearest folder with one of these files. */
  nearest(...names: string[]): string | undefined {
    return findUp(this.where.files, this.folder, names, this.where.place.project);
  }

  /** The text of the nearest file of this name; empty if there is none. */
  text(name: string): string {
    const folder = this.nearest(name);
    return (folder && attempt(() => this.where.files.read(join(folder, name)))) ?? "";
  }

  /** The nearest folder with a Python tool's own config, or with its table in pyproject.toml. */
  configured(tool: string, ...names: string[]): string | undefined {
    return this.nearest(...names) ??
      (this.text("pyproject.toml").includes(`[tool.${tool}`) ? this.nearest("pyproject.toml") : undefined);
  }

  /** A program that is installed in the project itself. */
  own(name: string): string | undefined {
    const paths = ["node_modules/.bin", ".venv/bin", "venv/bin"].map((folder) => `${folder}/${name}`);
    const root = this.nearest(...paths);
    return root && paths.map((path) => join(root, path)).find((path) => this.where.files.stat(path));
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

/** The policy's own commands for a file. The file is passed as an argument, never as shell text. */
export function configuredFor(
  commands: readonly { files: string[]; run: string }[],
  file: string,
  { place }: Surroundings,
): Invocation[] {
  return commands.filter(({ files }) => matchesPath(files, file, place))
    .map(({ run }) => ({ name: run, argv: ["/bin/sh", "-c", run, "sh", file], cwd: place.project }));
}
