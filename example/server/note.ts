import { MAX_NOTE_LENGTH, type Note } from '../common/api.ts'
import { ApiError } from './errors.ts'
import { endure, fateOf } from './network.ts'

export interface Notebook {
  /** `GET /api/note` */
  read: () => Note
  /** `PUT /api/note`. It answers with the copy that the server now holds. */
  write: (body: unknown, params: URLSearchParams, signal: AbortSignal) => Promise<Note>
}

/** Keeps one note in memory. */
export function createNotebook(): Notebook {
  let note: Note = { text: '', version: 0 }

  return {
    read: () => note,
    write: async (body, params, signal) => {
      const given = toNote(body)
      const fate = fateOf(params, given.text)
      // As on a real server, a write stands even if its client gives up before the answer. The
      // version keeps one that arrives late from undoing a newer one.
      if (!fate.failure && given.version > note.version) note = given
      await endure(fate, signal)
      return note
    },
  }
}

function toNote(body: unknown): Note {
  const { text, version } = (body ?? {}) as Record<string, unknown>
  if (typeof text !== 'string' || text.length > MAX_NOTE_LENGTH) {
    throw new ApiError(400, `text must be a string of at most ${MAX_NOTE_LENGTH} characters`)
  }
  if (typeof version !== 'number' || !Number.isSafeInteger(version) || version < 1) {
    throw new ApiError(400, 'version must be a whole number from 1')
  }
  return { text, version }
}
