import * as std from "deno-std/assert/mod.js";

export const assert: (value: unknown, message?: string) => asserts value = std.assert;
export const assertEquals: <T>(actual: T, expected: T, message?: string) => void = std.assertEquals;
export const assertMatch: (actual: string, expected: RegExp, message?: string) => void = std.assertMatch;
export const assertNotMatch: (actual: string, expected: RegExp, message?: string) => void = std.assertNotMatch;
export const assertStringIncludes: (actual: string, expected: string, message?: string) => void =
  std.assertStringIncludes;
export const assertThrows: (action: () => unknown, type?: ErrorConstructor, includes?: string) => unknown =
  std.assertThrows;
export const assertRejects: (action: () => Promise<unknown>) => Promise<unknown> = std.assertRejects;
