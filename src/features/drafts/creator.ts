// The public types of `createDraft`.

import type { ActionWithResult, RequestAction } from '../../core/request/action'
import type { RequestHandler, RequestTypes, TypeOf } from '../../core/request/handler'
import type { Refreshes } from '../../core/request/refreshes'
import type { StateWithRequests } from '../../core/status/state'
import type { DraftId } from './rules/state'
import type { DraftStatus, DraftView } from './rules/view'

/** What a draft's `save` gets. */
export interface DraftSave<Value, Id extends DraftId = DraftId> {
  /** The record's id. Put it in the URL, so that an edit cannot land in another record. */
  id: Id
  /** The edited fields that go out, for a PATCH. */
  changes: Partial<Value>
  /** `base` with `changes`, for a PUT. */
  value: Value
  /** The server's last record, for its version or ETag. */
  base: Value
}

/** What `createDraft` takes. */
export interface DraftOptions<
  Value,
  Id extends DraftId = DraftId,
  Types extends RequestTypes = RequestTypes,
> {
  /** Gives the server's record, as a plain object. Annotate its id, which types all the others. */
  load: RequestHandler<Value, Id, Types>
  /**
   * Writes edits to the server. It may answer with the record. After a receipt or a 204, a load
   * follows. On a 409 or 412 the draft loads, compares and sends again.
   */
  save: RequestHandler<unknown, DraftSave<NoInfer<Value>, NoInfer<Id>>, Types>
  /** Milliseconds from an edit to its save, unless another edit follows. Default: 1,000. */
  debounce?: number | undefined
  /** The most milliseconds that unbroken editing can put a save off. Default: 5,000. */
  maxWait?: number | false | undefined
  /** Milliseconds for one load or one save. `false` turns it off. Default: 30,000. */
  timeout?: number | false | undefined
  /**
   * Milliseconds for which a record is taken to be current, so that a save need not load it first. With
   * 0, for a server with no version check, every save loads first and a closing page sends nothing.
   * Default: 10,000.
   */
  trustFor?: number | undefined
  /**
   * The requests, drafts or keys to refresh after each save that the server has applied, or a
   * function from the id to such a list. Default: none.
   */
  refreshes?: Refreshes<NoInfer<Id>> | undefined
  /**
   * Whether the browser asks before it closes a page with edits that are neither saved nor stored.
   * Default: `true`.
   */
  confirmLeave?: boolean | undefined
}

/** Some of a record's fields. One that is `undefined` is ignored, so clear a field with `null`. */
export type DraftChanges<Value> = { [Field in keyof Value]?: Value[Field] | undefined }

/** Changes the draft of one record. Its type is `name/edit`, `name/discard` and so on. */
export type DraftAction<Id extends DraftId = DraftId> = {
  type: string
  payload: { id: Id; key: string }
}

/** A record that has edits. */
export interface UnsavedDraft<Value, Id extends DraftId = DraftId> {
  /** The record's id. */
  id: Id
  /** All its edits, with those that are on their way, refused or in conflict. */
  changes: Partial<Value>
  /** Its status, as in `select`. */
  status: DraftStatus
}

/** What `createDraft` returns. Give it to `useDraft`, or dispatch the actions that it makes. */
export interface DraftCreator<Value, Id extends DraftId = DraftId, RejectValue = unknown> {
  /** Its name. As the key of a control action, it covers all its records. */
  key: string
  /** The full key of one record: `name:id`. */
  keyOf: (id: Id) => string
  /** Loads the record, and compares the edits with it. Dispatching it returns a handle. */
  load: (id: Id) => RequestAction<Value, Id, RejectValue>
  /** Shows the changes at once, and saves them after the debounce. Unchanged fields are ignored. */
  edit: (id: Id, changes: DraftChanges<Value>) => DraftAction<Id>
  /**
   * Skips the waits, and tries refused edits too. Dispatching it returns a promise of whether all is
   * saved, which never rejects and does not wait out a failure or a pause.
   */
  saveNow: (id: Id) => DraftAction<Id> & ActionWithResult<Promise<boolean>>
  /** Settles the conflict of a field, or all conflicts, by saving the edit over the server's value. */
  keepMine: (id: Id, field?: keyof Value & string) => DraftAction<Id>
  /** Settles the conflict of a field, or all conflicts, by dropping the edit. */
  keepTheirs: (id: Id, field?: keyof Value & string) => DraftAction<Id>
  /** Drops the edit of a field, or all edits. A save that is running still finishes. */
  discard: (id: Id, field?: keyof Value & string) => DraftAction<Id>
  /** Where one record stands. It is the same object until one of its fields changes. */
  select: (state: StateWithRequests, id: Id) => DraftView<Value>
  /**
   * Lists each record that has edits, so that an app can reach those of one that is closed or
   * deleted. It is the same array until one of them changes.
   */
  selectUnsaved: (state: StateWithRequests) => readonly UnsavedDraft<Value, Id>[]
}

/** The type of `createDraft`, with an app's types fixed. */
export interface CreateDraft<Types extends RequestTypes = RequestTypes> {
  /**
   * Defines a record that saves itself. A draft shows the server's record with the user's edits over
   * it, and saves an edit only onto the value that it was made on. The store needs `requestsSlice`.
   *
   * @param name Begins each record's key, `name:id`, and the names of its requests, `name/load` and
   * `name/save`. It also names its edits in storage.
   * @example
   * const note = createDraft('note', {
   *   load: (id: number, { signal }) => fetchJson<Note>(`/api/notes/${id}`, { signal }),
   *   save: ({ id, changes }, { signal }) =>
   *     fetchJson(`/api/notes/${id}`, { method: 'PATCH', json: changes, signal, keepalive: true }),
   * })
   */
  <Value extends object, Id extends DraftId>(
    name: string,
    options: DraftOptions<Value, Id, Types>,
  ): DraftCreator<Value, Id, TypeOf<Types, 'rejectValue'>>
  /** Fixes the types of `state`, `dispatch`, `extra` and `rejectValue` once for an app. */
  withTypes: <More extends RequestTypes>() => CreateDraft<Omit<Types, keyof More> & More>
}

/** Where a draft creator keeps what `useDraft` needs of it, so that the hook brings no rules along. */
export const DRAFT = /* @__PURE__ */ Symbol.for('redux-keep-latest/draft')
