import { perStore } from '../../core/middleware/binding'

/** The records that a `useDraft` shows in a store, once for each hook. */
export const editorsIn = /* @__PURE__ */ perStore(() => new Set<{ name: string; key: string }>())
