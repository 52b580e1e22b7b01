// What differs from one deployment of an app to the next.

/**
 * @typedef {object} Deployment
 * @property {string} name
 * @property {'Last-Modified' | 'ETag'} [validator] The header that the server sends with a record.
 * @property {boolean} [hasOwnOrigin] The API is on another origin than the page, and wants a token.
 * @property {string} [http] Directives for nginx's `http` block.
 * @property {string} [server] Directives for its `server` block.
 * @property {string} [api] Directives for its `location /api/`.
 */

export const plain = { name: 'no cache headers' }

/** A browser guesses that a record stays fresh for a tenth of its age. */
export const lastModified = { name: 'Last-Modified', validator: 'Last-Modified' }

export const maxAge = { name: 'max-age', api: 'expires 10m;' }

/** nginx weakens the ETag of what it compresses, which here is a body of 1 kB or more. */
export const gzip = {
  name: 'gzip with ETags',
  validator: 'ETag',
  api: 'gzip on; gzip_types application/json; gzip_min_length 1000;',
}

export const otherOrigin = {
  name: 'another origin with Authorization',
  hasOwnOrigin: true,
  api: `
    expires 10m;
    add_header Access-Control-Allow-Origin $http_origin always;
    add_header Access-Control-Allow-Methods "GET, POST, PUT, PATCH, DELETE" always;
    add_header Access-Control-Allow-Headers $http_access_control_request_headers always;
    add_header Access-Control-Expose-Headers Retry-After always;
    add_header Access-Control-Max-Age 600 always;
    if ($request_method = OPTIONS) { return 204; }
    if ($http_authorization = "") { return 401; }`,
}

/** The API has moved, and a browser may keep both the redirect and what it leads to. */
export const moved = {
  name: 'a 308 to max-age',
  api: 'expires 10m; return 308 /moved$request_uri;',
  server: 'location /moved/ { expires 10m; proxy_pass http://app/; }',
}

/** For a location that ends in a slash, nginx itself answers 301 to the address without one. */
export const missingSlash = {
  name: 'a 301 for a missing slash',
  server: 'location /api/todos/ { proxy_pass http://app; }',
}

/** Those that every screen must work behind. */
export const usual = [plain, lastModified, maxAge, gzip, otherOrigin, moved]

/** nginx's own rate limit on the API. Its 429 has `header`, if one is given. */
export function limited({ rate, burst = 0, header }) {
  return {
    name: `limit_req ${rate}${header ? ` with ${header}` : ''}`,
    http: `limit_req_zone $binary_remote_addr zone=api:1m rate=${rate};`,
    api: `
      limit_req zone=api ${burst ? `burst=${burst} nodelay` : ''};
      limit_req_status 429;
      ${header ? `add_header ${header.replace(':', '')} always;` : ''}`,
  }
}
