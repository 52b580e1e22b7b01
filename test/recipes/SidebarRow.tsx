// SidebarRow.tsx
import { useSelector } from 'react-redux'
import type { StateWithRequests } from 'redux-keep-latest'
import { note } from './note'

export function SidebarRow({ row }: { row: { id: string; title: string; version: number } }) {
  const title = useSelector((state: StateWithRequests) => {
    const typed = note.selectUnsaved(state).find(({ id }) => id === row.id)?.changes.title
    const { value, base, status } = note.select(state, row.id)
    const isOlder = status === 'saved' && base && base.version < row.version
    return typed ?? (value && !isOlder ? value.title : row.title)
  })
  return <li>{title}</li>
}
