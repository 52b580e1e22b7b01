// `watchUnsaved` passes these to `features/writes/stored`, so that neither imports the other's code. If
// that folder imported them, every app with a write would bundle them, even with no watch. If
// `watchUnsaved` imported that folder, every app that watches only drafts would bundle the writes.

import { claim, findDead, hasLocks } from './claim'
import { createItems } from './items'
import { toRestoring } from './restoring'
import { toJson } from './toJson'

export const storageTools = { claim, createItems, findDead, hasLocks, toJson, toRestoring }

export type StorageTools = typeof storageTools
