// A linked list, because neither an array nor a Set both finds its first item and removes any
// item in constant time.

export interface List<Item> {
  first?: Item
  last?: Item
  size: number
}

/** An item is in at most one list, and carries its own links. */
export interface Linked<Item> {
  list?: List<Item>
  previous?: Item
  next?: Item
}

export function createList<Item>(): List<Item> {
  return { first: undefined, last: undefined, size: 0 }
}

export function remove<Item extends Linked<Item>>(item: Item): void {
  const { list, previous, next } = item
  if (!list) return
  if (previous) previous.next = next
  else list.first = next
  if (next) next.previous = previous
  else list.last = previous
  list.size--
  item.list = item.previous = item.next = undefined
}

/** Moves an item to the end of a list. */
export function append<Item extends Linked<Item>>(list: List<Item>, item: Item): void {
  remove(item)
  item.list = list
  item.previous = list.last
  if (list.last) list.last.next = item
  else list.first = item
  list.last = item
  list.size++
}

export function toArray<Item extends Linked<Item>>(list: List<Item>): Item[] {
  const items: Item[] = []
  for (let item = list.first; item; item = item.next) items.push(item)
  return items
}
