'use client'

export { useRequest } from './useRequest'
export type { UseRequestOptions, UseRequestResult } from './useRequest'
export { useLazyRequest } from './useLazyRequest'
export type { UseLazyRequestResult } from './useLazyRequest'
