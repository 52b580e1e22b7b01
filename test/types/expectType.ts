type IsSame<A, B> =
  (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false

/** `expectType(value).toBe<T>()` compiles only if the type is exactly `T`. `any` is not. */
export declare function expectType<Actual>(value: Actual): {
  toBe<Expected>(...mismatch: IsSame<Actual, Expected> extends true ? [] : [never]): void
}

// @ts-expect-error: the helper itself can fail, and tells `any` apart
expectType(JSON.parse('1')).toBe<number>()
