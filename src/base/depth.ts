/** Code that follows a value down by recursion would overflow the stack at a few times this depth. */
const MAX_DEPTH = 1000

/**
 * Throws before the stack would overflow, whose own error says nothing of the cause.
 *
 * @param depth The number of objects and arrays that the caller has entered.
 */
export function checkDepth(depth: number, subject: string): void {
  if (depth > MAX_DEPTH) {
    throw new TypeError(`${subject} is nested too deeply. The limit is ${MAX_DEPTH} levels`)
  }
}

/** Makes a replacer for `JSON.stringify` that changes nothing, and checks the depth. */
export function checkingDepth(
  subject: string,
): (this: unknown, field: string, value: unknown) => unknown {
  const depths = new Map<unknown, number>()
  return function (_, value) {
    if (typeof value === 'object' && value !== null) {
      const depth = (depths.get(this) ?? 0) + 1
      checkDepth(depth, subject)
      depths.set(value, depth)
    }
    return value
  }
}
