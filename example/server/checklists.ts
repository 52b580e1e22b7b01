import { emptyChecklist, type Checklist } from '../common/api.ts'
import { ApiError } from './errors.ts'
import { readFields } from './input.ts'

const MAX_LISTS = 100

export interface Checklists {
  /** `GET /api/checklists/:id`. A list that nobody has changed has nothing packed. */
  read: (id: string) => Checklist
  /** `PATCH /api/checklists/:id` */
  patch: (id: string, body: unknown) => Checklist
}

/** Keeps the lists that were changed last in memory. */
export function createChecklists(): Checklists {
  const lists = new Map<string, Checklist>()
  const read = (id: string): Checklist => lists.get(id) ?? emptyChecklist

  return {
    read,
    patch: (id, body) => {
      const changes = readFields(body, Object.keys(emptyChecklist))
      if (Object.values(changes).some((value) => typeof value !== 'boolean'))
        throw new ApiError(400, 'Each field must be true or false')
      const list = { ...read(id), ...(changes as Checklist) }
      lists.delete(id)
      lists.set(id, list)
      for (const old of [...lists.keys()].slice(0, -MAX_LISTS)) lists.delete(old)
      return list
    },
  }
}
