// The manual's code, imported from the files that the docs are held to word for word.

import { Sales } from '../../recipes/Sales'
import { Settings } from '../../recipes/Settings'
import { Sidebar } from '../../recipes/sharedUser'
import { TodoList } from '../../recipes/TodoList'

export { searchCities } from '../../released/hedgedSearch'
export { placeOrder } from '../../recipes/placeOrder'
export { page as withEtag } from '../../recipes/withEtag'
export { article as withVersion } from '../../recipes/withVersion'

export const screens = {
  Sales: <Sales shop="oslo" />,
  Settings: <Settings userId="ada" />,
  Sidebar: <Sidebar userId={1} />,
  TodoList: <TodoList />,
}
