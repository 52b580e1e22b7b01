// What the page and the server say to each other.

export interface Airport {
  id: string
  /** Empty for the airports that have no IATA code. */
  iata: string
  name: string
  city: string
  country: string
}

export interface SearchResult {
  query: string
  /** How many airports match. `airports` holds only the best few. */
  total: number
  airports: Airport[]
}

export interface Todo {
  /** The server makes it. Until it has answered, a new row has one that the page has made. */
  id: string
  text: string
  done: boolean
}

/** Whether each thing is packed, by its name. */
export type Checklist = Record<string, boolean>

export const emptyChecklist: Checklist = {
  Passport: false,
  Tickets: false,
  Charger: false,
  Toothbrush: false,
  Sunglasses: false,
}

/** Its version travels in the ETag and If-Match headers. */
export interface Note {
  text: string
}

export interface Settings {
  name: string
  email: string
  /** An IATA code, or empty. */
  homeAirport: string
  /** Rises with each patch, which must name the version that it was made on. */
  version: number
}

export type SettingName = Exclude<keyof Settings, 'version'>

/** The body of a 422: what is wrong with each field that was refused. */
export interface Refusal {
  error: string
  fields: Partial<Record<SettingName, string>>
}

/** A search sent over the WebSocket. `search` is the query string of `GET /api/airports`. */
export interface RelayedRequest {
  id: number
  search: string
}

export interface RelayedReply {
  id: number
  status: number
  body: unknown
}

/** The example has no login, and one note. */
export const USER_ID = 'guest'
export const NOTE_ID = 'trip'

export const MAX_QUERY_LENGTH = 100
export const MAX_TODO_LENGTH = 100
export const MAX_NOTE_LENGTH = 2000
export const MAX_SETTING_LENGTH = 100
