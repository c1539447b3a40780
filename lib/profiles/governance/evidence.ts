import { Commits } from "../../git/commits.ts";
import { findRepository } from "../../git/repository.ts";
import type { Context } from "../../hook/hook.ts";
import { citedWords, fileNamed, filesAmong } from "./cited.ts";
import { claimIn } from "./claims.ts";
import { lastTestRun } from "./test-runs.ts";
import { governanceSettings } from "./variables.ts";

const MOST_CHECKED = 50;
const LINK = /\bhttps?:\/\/[^\s/]+\/[^\s)>]|\b(PR|MR|pull request|merge request)\W{0,4}[#!]?\d+/i;
const COMMIT = /^(?=.*\d)[0-9a-f]{7,64}$/;
const SPEAKS_OF_TESTS = /\b(tests?|specs?|suite|checks|pytest|vitest|jest)\b/i;

/** Whether a word holds a sign of evidence. One such as `.json` must end it, and a screenshot must be a file. */
function holdsSign(word: string, sign: string): boolean {
  const [lower, wanted] = [word.toLowerCase(), sign.toLowerCase()];
  if (wanted.startsWith(".")) return lower.endsWith(wanted) || lower.endsWith(`${wanted}l`);
  return lower.includes(wanted) && (wanted !== "screenshot" || /[/.]/.test(lower));
}

async function namesCommit(words: readonly string[], { files, place }: Context): Promise<boolean> {
  const ids = words.flatMap((word) => word.split(/\.{2,3}|[@#]/)).filter((word) => COMMIT.test(word));
  const repository = ids.length && findRepository(files, place.project);
  if (!repository) return false;
  const commits = await Commits.open(files, repository);
  try {
    return ids.slice(0, MOST_CHECKED).some((id) => commits.filesAt(id));
  } finally {
    commits.close();
  }
}

async function faultOf(text: string, context: Context): Promise<string | undefined> {
  const { evidence, strict } = governanceSettings(context, "evidence-gate");
  const words = citedWords(text, context);
  const signed = words.filter((word) => evidence.some((sign) => holdsSign(word, sign))).slice(0, MOST_CHECKED);
  if (!strict && (signed.length || LINK.test(text))) return undefined;
  const paths = signed.filter((word) => /[/.]/.test(word) && !word.includes("://"));
  const missing = paths.filter((path) => !fileNamed(context, path, true) && filesAmong([path], context).next().done);
  if (missing.length) return `names evidence that does not exist: ${missing.join(", ")}`;
  const [tests, speaksOfTests] = [lastTestRun(context), SPEAKS_OF_TESTS.test(text)];
  if (paths.length || tests === "passed" || (tests === "outdated" && speaksOfTests)) return undefined;
  if (!filesAmong(words, context).next().done || await namesCommit(words, context)) return undefined;
  if (!speaksOfTests) return "names no evidence";
  return `names no evidence, and ${
    tests ? "this session's last test run failed" : "no test run was seen in this session"
  }`;
}

/** What is wrong with a text that claims completion; undefined if it claims none, or has its evidence. */
export async function unprovenClaim(
  text: string,
  context: Context,
): Promise<{ keyword: string; fault: string } | undefined> {
  const keyword = claimIn(text, governanceSettings(context, "evidence-gate").keywords);
  const fault = keyword && await faultOf(text, context);
  return keyword && fault ? { keyword, fault } : undefined;
}
