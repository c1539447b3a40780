/** A function whose code is loaded when it is first called. Loading is most of what a fresh process costs. */
export function lazily<Args extends unknown[], Result>(
  load: () => Promise<(...args: Args) => Result>,
): (...args: Args) => Promise<Result> {
  let loaded: ((...args: Args) => Result) | undefined;
  return async (...args) => (loaded ??= await load())(...args);
}
