/** Settings of the secret-mask hook. */
export const SECRET_SETTINGS = { "secret-mask": {} };
