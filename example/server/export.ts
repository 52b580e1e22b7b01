import type { ServerResponse } from 'node:http'
import { setTimeout as sleep } from 'node:timers/promises'
import { MAX_DELAY } from '../common/networks.ts'
import { airports } from './airports.ts'
import { readNumber } from './input.ts'

const file = Buffer.from(JSON.stringify(airports))

/**
 * `GET /api/export`: every airport, a hundredth at a time over `duration` milliseconds. At
 * `stallAt` percent it falls silent, and drops the connection `MAX_DELAY` later.
 */
export async function streamExport(
  params: URLSearchParams,
  response: ServerResponse,
  signal: AbortSignal,
): Promise<void> {
  const duration = readNumber(params, 'duration', MAX_DELAY) ?? 0
  const stallAt = readNumber(params, 'stallAt', 99)
  const offsetAt = (percent: number): number => Math.ceil((file.length * percent) / 100)

  response.setHeader('content-length', file.length).flushHeaders()
  for (let percent = 0; percent < 100; percent++) {
    if (percent === stallAt) {
      await sleep(MAX_DELAY, undefined, { signal })
      response.destroy()
      return
    }
    await sleep(duration / 100, undefined, { signal })
    response.write(file.subarray(offsetAt(percent), offsetAt(percent + 1)))
  }
  response.end()
}
