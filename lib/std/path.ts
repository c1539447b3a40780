// Only the POSIX half: the top-level module loads Node's polyfills, which costs every hook a slow start.
import * as std from "deno-std/path/posix/mod.js";

export const basename: (path: string, suffix?: string) => string = std.basename;
export const dirname: (path: string) => string = std.dirname;
export const extname: (path: string) => string = std.extname;
export const fromFileUrl: (url: string | URL) => string = std.fromFileUrl;
export const join: (...paths: string[]) => string = std.join;
export const relative: (from: string, to: string) => string = std.relative;
export const resolve: (...paths: string[]) => string = std.resolve;
