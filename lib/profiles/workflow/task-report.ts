const TROUBLE = /\b(error|failed|exception|traceback|cannot|unable to)\b/i;

// Errors as the subject of the work, or as something that is gone.
const AS_TOPIC =
  /\b(error|exception)[ -](handl\w+|messages?|codes?|pages?|types?|class(es)?|boundar\w+|logging|logs?|report\w*|states?|cases?|paths?|responses?|recovery|tracking|rates?)\b|\b(no|zero|0|without|without any) (error|exception|failed)\b/gi;
const WORK_VERB =
  /^\W*(add|fix|handl|implement|catch|caught|log|report|show|display|return|throw|rais|retr|prevent|resolv|remov|improv|document|cover|creat|writ|wrote|refactor|ensur|mak|made|updat|surfac|wrap)(e|ed|es|s|ing|y|ied|ged)?\b(?! (failed|cannot)\b)/i;

/** The word by which a task's description reports a failure, if it does. "Add error handling" reports none. */
export function failureReportedIn(description: string): string | undefined {
  return description.split(/[.;,!\n](?:\s|$)|\n|\b(?:but|however|although|and then)\b/i)
    .filter((clause) => !WORK_VERB.test(clause) || /\b(still|and (failed|cannot|was unable))\b/i.test(clause))
    .map((clause) => TROUBLE.exec(clause.replace(AS_TOPIC, ""))?.[0]).find(Boolean);
}
