import { useLazyRequest, useRequest } from 'redux-keep-latest/react'
import { ping, save, search, type Airport } from './app'
import { expectType } from './expectType'

export function useInference() {
  const { data, refetch } = useRequest(search, 'lis', { skip: false, debounce: 100 })
  expectType(data).toBe<Airport[] | undefined>()
  expectType(useRequest(ping).data).toBe<string | undefined>()

  const [run, state] = useLazyRequest(save)
  expectType(state.data).toBe<{ saved: number } | undefined>()
  expectType(run({ id: 1 }).unwrap()).toBe<Promise<{ saved: number }>>()
  expectType(refetch()?.unwrap()).toBe<Promise<Airport[]> | undefined>()
}

export function useMisuse() {
  // @ts-expect-error: the wrong argument
  useRequest(search, 1)
  // @ts-expect-error: no argument
  useRequest(search)
  // @ts-expect-error: an argument that may be missing
  useRequest(search, undefined as string | undefined)
  // @ts-expect-error: the policy is no override
  useRequest(search, 'q', { policy: 'enqueue' })
  // @ts-expect-error: the wrong argument
  useLazyRequest(save)[0]('text')
}
