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
