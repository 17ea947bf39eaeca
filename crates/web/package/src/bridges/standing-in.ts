/**
 * Runs `work` with another value in place of a property. wgpu keeps to itself which device and which textures it uses,
 * and this is how the bridges tell it and find out. No other script runs meanwhile, so none can notice.
 */
export function standingIn<Result>(object: object, name: string, value: unknown, work: () => Result): Result {
  const before = Object.getOwnPropertyDescriptor(object, name);
  Object.defineProperty(object, name, { configurable: true, value });
  try {
    return work();
  } finally {
    if (before) Object.defineProperty(object, name, before);
    else Reflect.deleteProperty(object, name);
  }
}
