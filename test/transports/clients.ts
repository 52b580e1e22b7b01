import { configureStore } from '@reduxjs/toolkit'
import { PostgrestClient } from '@supabase/postgrest-js'
import { createTRPCUntypedClient, httpLink } from '@trpc/client'
import axios from 'axios'
import got from 'got'
import { request } from 'graphql-request'
import { ofetch } from 'ofetch'
import createClient from 'openapi-fetch'
import { createRequest, createRequestMiddleware, fetchJson } from 'redux-keep-latest'
import { fromApi } from 'redux-keep-latest/query'
import superagent from 'superagent'
import wretch from 'wretch'
import { api as ky } from '../released/withKy'
import { dataOf } from '../released/withOpenapiFetch'
import { rowsOf } from '../released/withPostgrest'
import { api } from '../released/withRtkQuery'
import { send } from '../released/withSuperagent'

/** Sent in the query or the variables, and in a header. No action may show it. */
export const secret = 'hunter2'
const headers = { authorization: `Bearer ${secret}` }
const query = { q: secret }

export interface Client {
  /** Calls the server as docs/http.md says to. */
  call: (origin: string, signal: AbortSignal) => Promise<unknown>
  /** How its protocol wraps a result. */
  success?: (result: unknown) => unknown
  /** How its protocol wraps the details of a failure. */
  failure?: (details: unknown) => unknown
}

export const clients: Record<string, Client> = {
  fetchJson: { call: (url, signal) => fetchJson(url, { query, headers, signal }) },
  axios: {
    call: async (url, signal) =>
      (await axios.get(url, { params: query, headers, signal, proxy: false })).data,
  },
  got: {
    call: (url, signal) =>
      got(url.replace('//', `//ann:${secret}@`), {
        searchParams: query,
        headers,
        signal,
        retry: { limit: 0 },
        responseType: 'json',
      }).json(),
  },
  'graphql-request': {
    call: async (url, signal) => {
      const document = 'query ($q: String) { airports(q: $q) }'
      const options = { url, document, variables: query, requestHeaders: headers, signal }
      return (await request<{ airports: unknown }>(options)).airports
    },
    success: (airports) => ({ data: { airports } }),
  },
  ky: { call: (url, signal) => ky.get(url, { searchParams: query, headers, signal }).json() },
  ofetch: { call: (url, signal) => ofetch(url, { query, headers, signal, retry: 0 }) },
  'openapi-fetch': {
    call: async (baseUrl, signal) => {
      const client = createClient<{ '/': { get: { parameters: { query: typeof query } } } }>({
        baseUrl,
      })
      return dataOf(await client.GET('/', { params: { query }, headers, signal }))
    },
  },
  'postgrest-js': {
    call: async (url, signal) => {
      const rows = new PostgrestClient(url, { headers }).from('airports').select().eq('q', secret)
      return rowsOf(await rows.retry(false).abortSignal(signal))
    },
  },
  'RTK Query': {
    call: (_, signal) =>
      configureStore({
        reducer: { api: api.reducer },
        middleware: (getDefault) =>
          getDefault({ immutableCheck: false, serializableCheck: false })
            .prepend(createRequestMiddleware())
            .concat(api.middleware),
      })
        .dispatch(createRequest('airports', fromApi(api).airports)(secret, { signal }))
        .unwrap(),
  },
  superagent: {
    call: (url, signal) => send(superagent.get(url).query(query).set(headers), signal),
  },
  tRPC: {
    call: (url, signal) =>
      createTRPCUntypedClient({ links: [httpLink({ url, headers })] }).query('airports', query, {
        signal,
      }),
    success: (data) => ({ result: { data } }),
    failure: (data) => ({ error: { code: -32004, message: 'Refused', data } }),
  },
  wretch: {
    call: (url, signal) => wretch(`${url}?q=${secret}`, { signal }).headers(headers).get().json(),
  },
}
