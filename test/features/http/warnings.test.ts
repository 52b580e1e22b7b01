import { beforeEach, describe, expect, jest, test } from '@jest/globals'
import { fetchJson, type FetchJsonInit } from 'redux-keep-latest'
import { withServer } from '../../support/server'

const server = withServer()
let warnings: string[]

beforeEach(() => {
  warnings = []
  jest.spyOn(console, 'warn').mockImplementation((message) => warnings.push(message))
})

describe('a redirect', () => {
  /** Returns the method that reached the new address. */
  async function redirect(status: number, init: FetchJsonInit) {
    const result = fetchJson(`${server.origin}/todos?token=secret`, init)
    ;(await server.next()).reply(null, status, { location: '/todos/' })
    const { request, reply } = await server.next()
    reply(request.method)
    return result
  }

  test.each([
    [301, 'GET'],
    [302, 'GET'],
    [303, 'GET'],
    [308, 'POST'],
  ])('of a POST by a %i succeeds as a %s, with one warning', async (status, method) => {
    expect(await redirect(status, { json: 1 })).toBe(method)
    await redirect(status, { json: 2 })
    expect(warnings).toEqual([
      expect.stringContaining(`POST ${server.origin}/todos was redirected`),
    ])
    expect(warnings[0]).toContain("redirect: 'error'")
  })

  test('of a "post" is reported too', async () => {
    await redirect(301, { method: 'post' })
    expect(warnings).toHaveLength(1)
  })

  test.each<[FetchJsonInit, string]>([
    [{}, 'GET'],
    [{ method: 'PUT', json: 1 }, 'PUT'],
    [{ json: 1, redirect: 'follow' }, 'GET'],
  ])('of %j is not reported', async (init, method) => {
    expect([await redirect(301, init), warnings]).toEqual([method, []])
  })

  test('is not reported in production', async () => {
    jest.replaceProperty(process.env, 'NODE_ENV', 'production')
    await redirect(301, { json: 1 })
    expect(warnings).toEqual([])
  })
})

test.each([
  ['W/"1"', /weak ETag.*version field/],
  ['"1", W/"2"', /weak ETag/],
  ['', /empty If-Match.*Access-Control-Expose-Headers/],
  ['"1"', /^$/],
  ['"aW/b"', /^$/],
  ['*', /^$/],
])('a POST with If-Match: %s is sent as it is, and logs %s', async (tags, warning) => {
  const result = fetchJson(server.origin, { json: 1, headers: { 'If-Match': tags } })
  const { request, reply } = await server.next()
  reply(request.headers['if-match'])
  expect(await result).toBe(tags)
  expect(warnings.join()).toMatch(warning)
})
