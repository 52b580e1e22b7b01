export { fromApi } from './features/query/fromApi'
export type { EndpointHandler, Endpoints } from './features/query/fromApi'
