/** Analysis needs code that is not loaded yet. It cannot wait, so it is begun again once `loading` ends. */
export class NotLoaded extends Error {
  constructor(readonly loading: Promise<unknown>) {
    super("a module is still being loaded");
  }
}

/** Gives a module to synchronous code. Only a call that needs the module pays for loading it. */
export function lazily<T>(load: () => Promise<T>): () => T {
  let module: T | undefined;
  return () => {
    if (module) return module;
    throw new NotLoaded(load().then((loaded) => module = loaded));
  };
}
