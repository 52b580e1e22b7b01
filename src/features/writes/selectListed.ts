import { remember } from '../../base/remember'
import type { StateWithRequests } from '../../core/status/state'
import {
  collectWrites,
  createSorter,
  type ListedWrite,
  type ListName,
} from '../../delivery/listedWrites'

const sort = /* @__PURE__ */ createSorter()

/** Each row of a list may have a `useWrite`, and all of them ask after every action. */
const byNameIn = /* @__PURE__ */ remember<ListedWrite[], Map<string, ListedWrite[]>>(
  () => new Map(),
)

/** The open or the failed writes of one name, in order. A slice that was injected a moment ago has none. */
export function selectListed(
  { keepLatest }: StateWithRequests,
  list: ListName,
  name: string,
): ListedWrite[] {
  const all = keepLatest ? collectWrites[list](keepLatest) : []
  const byName = byNameIn(all)
  const writes = byName.get(name) ?? sort(all.filter((write) => write.name === name))
  byName.set(name, writes)
  return writes
}
