import { paths } from "../patterns.ts";
import { texts } from "../shape.ts";

/** Settings of the secret-mask hook. */
export const SECRET_SETTINGS = {
  "secret-mask": {
    files: paths("More files that hold secrets."),
    names: texts("More variables and keys whose values are secrets. Wildcards work."),
    not_secret: {
      ...texts("Names, as a mask gives them, of what is no secret. Wildcards work."),
      relaxes: ["secrets.credential-written", "secrets.file-staged", "secrets.value-sent", "secrets.shown"],
    },
  },
};
