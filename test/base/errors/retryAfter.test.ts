import { beforeEach, expect, jest, test } from '@jest/globals'
import { serializeError } from '../../../src/base/errors/errors'

const NOW = Date.UTC(2026, 2, 1, 12)
const HOUR = 3_600_000
const unixTime = (secondsAhead: number) => String(NOW / 1000 + secondsAhead)

beforeEach(() => void jest.spyOn(Date, 'now').mockReturnValue(NOW))

const waitAfter = (status: number, headers: object) =>
  serializeError({ status, headers }).retryAfter

const names = ['Retry-After', 'RateLimit-Reset', 'X-RateLimit-Reset', 'X-Rate-Limit-Reset']

test.each<[string, string, number | undefined]>([
  ['seconds', '3', 3000],
  ['seconds with a fraction', '1.1', 1100],
  ['seconds, from both a server and its proxy', '3, 3', 3000],
  ['a Unix time', unixTime(60), 60_000],
  ['a Unix time with a fraction', unixTime(1.25), 1250],
  ['a Unix time in milliseconds', String(NOW + 60_000), 60_000],
  ['an HTTP date', 'Sun, 01 Mar 2026 12:01:00 GMT', 60_000],
  ['a date in UTC', 'Sun, 01 Mar 2026 12:01:00 UTC', 60_000],
  ['an ISO date with an offset', '2026-03-01T13:01:00+01:00', 60_000],
  ["JavaScript's date", 'Sun Mar 01 2026 13:01:00 GMT+0100 (Central European Time)', 60_000],
  ['an hour', '3600', HOUR],
  ['more than an hour', '3601', HOUR],
  ['more seconds than a timer takes', '999999999', HOUR],
  ['more digits than a number takes', '9'.repeat(400), HOUR],
  ['a Unix time tomorrow', unixTime(86_400), HOUR],
  ['a date next year', 'Mon, 01 Mar 2027 12:00:00 GMT', HOUR],
  ['a date with no zone', '2026-03-01 12:01:00', undefined],
  ['a day with no time', '2026-03-02', undefined],
  ['a number with a separator', '1,000', undefined],
  ['a negative number', '-1', undefined],
  ['nothing', '', undefined],
])('each header of a 429 is read when it holds %s', (_, value, wait) => {
  const waits = names.map((name) => waitAfter(429, new Headers({ [name]: value })))
  expect(waits).toEqual(names.map(() => wait))
})

test.each([
  ['capitals', { 'Retry-After': '3' }],
  ['a number', { 'retry-after': 3 }],
  ['a list', { 'retry-after': ['3', '3'] }],
  ['spaces', { 'retry-after': ' 3 ' }],
  ['null beside a reset', { 'retry-after': null, 'ratelimit-reset': '3' }],
])('plain headers may have %s', (_, headers) => {
  expect(waitAfter(429, headers)).toBe(3000)
})

test.each([
  ['5', 5000],
  ['0', 0],
  [unixTime(-60), 0],
  ['soon', 9000],
])('beside a reset of 9 s, a Retry-After of "%s" gives %i ms', (value, wait) => {
  expect(waitAfter(429, { 'retry-after': value, 'ratelimit-reset': '9' })).toBe(wait)
})

test.each([403, 404, 500, 503])('a reset says nothing about a %i', (status) => {
  expect(waitAfter(status, { 'x-ratelimit-reset': unixTime(60) })).toBeUndefined()
})

test.each(['0', unixTime(-1)])('a reset of %s has passed, and leaves the back-off on', (value) => {
  expect(waitAfter(429, { 'x-ratelimit-reset': value })).toBeUndefined()
})

test("a reset counts with the status of a client's `response`", () => {
  const response = { statusCode: 429, headers: { 'ratelimit-reset': '3' } }
  expect(serializeError({ response }).retryAfter).toBe(3000)
})
