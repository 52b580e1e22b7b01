/** Makes a function that calls `create` once for each object, and keeps no object alive. */
export function remember<Key extends object, Value>(
  create: (key: Key) => Value,
): (key: Key) => Value {
  const values = new WeakMap<Key, Value>()
  return (key) => {
    if (!values.has(key)) values.set(key, create(key))
    return values.get(key) as Value
  }
}
