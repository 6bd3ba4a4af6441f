import createClient from "openapi-fetch";
import type { components, paths } from "./generated/api.js";
import type { Transport } from "./transport.js";

/** The admin API's schemas by name, as in `Schemas["Agent"]`. */
export type Schemas = components["schemas"];

type Method = "get" | "post" | "put" | "patch" | "delete";
type Routes = { [Path in keyof paths as Path extends `/api/v1${infer Rest}` ? Rest : never]: paths[Path] };

/** The paths below `/api/v1` that take this method. */
export type PathWith<M extends Method> = {
  [P in keyof Routes]: Routes[P] extends Record<M, object> ? P : never;
}[keyof Routes];

type Operation<M extends Method, P extends keyof Routes> = Routes[P][M];
type BodyOf<O> = O extends { requestBody: { content: { "application/json": infer Body } } } ? { body: Body } : unknown;
type ParametersOf<O> = O extends { parameters: infer Parameters } ? Omit<Parameters, "header" | "cookie"> : unknown;
type JsonOf<Response> = Response extends { content: { "application/json": infer Json } } ? Json : undefined;

export type Input<M extends Method, P extends keyof Routes> = ParametersOf<Operation<M, P>> &
  BodyOf<Operation<M, P>> & { signal?: AbortSignal };

export type Output<M extends Method, P extends keyof Routes> =
  Operation<M, P> extends { responses: infer Responses }
    ? JsonOf<Responses[keyof Responses & (200 | 201 | 202 | 204)]>
    : never;

/** The input may be left out where none of its fields is required. */
export type Arguments<M extends Method, P extends keyof Routes> =
  Record<never, never> extends Input<M, P> ? [input?: Input<M, P>] : [input: Input<M, P>];

type Call<M extends Method> = <P extends PathWith<M>>(path: P, ...input: Arguments<M, P>) => Promise<Output<M, P>>;

/** Every route of the admin API. A call gives the answer's body, or throws a `TenureError`. */
export type Api = { readonly [M in Method]: Call<M> } & {
  /** For the routes that give a file, such as the exports of usage and of the audit log. */
  download<P extends PathWith<"get">>(path: P, ...input: Arguments<"get", P>): Promise<Blob>;
};

interface AnyInput {
  path?: object;
  query?: object;
  body?: unknown;
  signal?: AbortSignal;
}

type AnyRequest = (method: Method, path: string, options: object) => Promise<{ data?: unknown }>;

export function createApi(apiUrl: string, transport: Transport): Api {
  const request = createClient({ baseUrl: `${apiUrl}/api/v1`, fetch: transport }).request as AnyRequest;
  const call =
    (method: Method, parseAs = "json") =>
    async (route: string, { path, query, body, signal }: AnyInput = {}) =>
      (await request(method, route, { params: { path, query }, body, signal, parseAs })).data;
  return {
    get: call("get"),
    post: call("post"),
    put: call("put"),
    patch: call("patch"),
    delete: call("delete"),
    download: call("get", "blob"),
  } as Api;
}
