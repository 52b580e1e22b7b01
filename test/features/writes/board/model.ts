// A board of cards: what each write does at the server, and the views that a screen has of it. All is
// pure. The recipes are awkward on purpose: none may be taken for "safe to apply twice".

export type Id = string | number

export interface Card {
  id: Id
  parent: Id
  votes: number
}

export interface Board {
  /** In the order that the user has dragged them into. */
  cards: Card[]
  /** The newest first. */
  history: Id[]
  stock: number
}

/** A write's argument. `token` is unique to the write. */
export type Change = { token: number; id: Id } & (
  { verb: 'add'; parent: Id } | { verb: 'vote' } | { verb: 'drag'; to: number } | { verb: 'take' }
)

export const firstBoard: Board = {
  cards: [1, 2].map((id) => ({ id, parent: 0, votes: 0 })),
  history: [2, 1],
  stock: 1,
}

const PAGE_SIZE = 3

function changeCards(cards: Card[], change: Change): Card[] {
  const { id } = change
  if (change.verb === 'add') return [...cards, { id, parent: change.parent, votes: 0 }]
  if (change.verb === 'vote')
    return cards.map((card) => (card.id === id ? { ...card, votes: card.votes + 1 } : card))
  if (change.verb !== 'drag') return cards
  const others = cards.filter((card) => card.id !== id)
  const dragged = cards.filter((card) => card.id === id)
  return [...others.slice(0, change.to), ...dragged, ...others.slice(change.to)]
}

const changeStock = (stock: number, { verb }: Change): number =>
  Math.max(0, stock + Number(verb === 'add') - Number(verb === 'take'))

export function changeBoard({ cards, history, stock }: Board, change: Change): Board {
  return {
    cards: changeCards(cards, change),
    history: change.verb === 'add' ? [change.id, ...history] : history,
    stock: changeStock(stock, change),
  }
}

export function renameIds({ cards, history, stock }: Board, rename: (id: Id) => Id): Board {
  return {
    cards: cards.map((card) => ({ ...card, id: rename(card.id), parent: rename(card.parent) })),
    history: history.map(rename),
    stock,
  }
}

export interface View<Value = unknown> {
  name: string
  /** Whether writes from different lines give the same value in either order. */
  isOrderFree: boolean
  /** For the view of one card, which only that card's writes name. */
  cardId?: number
  of(board: Board): Value
  recipe(value: Value, change: Change): Value
}

const toTable = (cards: Card[]) => Object.fromEntries(cards.map((card) => [card.id, card]))
const view = <Value>(definition: View<Value>): View => definition

export const views: View[] = [
  view({ name: 'list', isOrderFree: false, of: ({ cards }) => cards, recipe: changeCards }),
  view({ name: 'stock', isOrderFree: false, of: ({ stock }) => stock, recipe: changeStock }),
  view({
    name: 'page',
    isOrderFree: false,
    of: ({ history }) => history.slice(0, PAGE_SIZE),
    recipe: (ids, { verb, id }) =>
      verb === 'add' ? [id, ...ids.filter((other) => other !== id)].slice(0, PAGE_SIZE) : ids,
  }),
  view({
    name: 'table',
    isOrderFree: true,
    of: ({ cards }) => toTable(cards),
    recipe: (table, change) => toTable(changeCards(Object.values(table), change)),
  }),
  view({
    name: 'points',
    isOrderFree: true,
    of: ({ cards }) => cards.reduce((sum, { votes }) => sum + 1 + votes, 0),
    recipe: (points, { verb }) => points + Number(verb === 'add' || verb === 'vote'),
  }),
  view({
    name: 'votes',
    isOrderFree: true,
    cardId: 1,
    of: ({ cards }) => cards.find(({ id }) => id === 1)!.votes,
    recipe: (votes, { verb }) => votes + Number(verb === 'vote'),
  }),
]
