import { errorOf, TenureError } from "./errors.js";

/** Sends a request. It throws a {@link TenureError} unless the answer is a success. */
export type Transport = (request: Request) => Promise<Response>;

/** Where requests get their bearer token. */
export interface Credentials {
  token(): Promise<string>;
  /** The server has refused this token. Resolves to whether `token` now gives another one for the same caller. */
  renew(refused: string): Promise<boolean>;
}

export function plainTransport(send: (request: Request) => Promise<Response>): Transport {
  return async (request) => {
    const response = await send(request).catch((cause: unknown) => {
      request.signal.throwIfAborted();
      const message = `${new URL(request.url).host} cannot be reached`;
      throw Object.assign(new TenureError(0, { code: "NETWORK_ERROR", message }), { cause });
    });
    if (!response.ok) {
      throw await errorOf(response);
    }
    return response;
  };
}

/**
 * Any 401 makes the credentials check themselves, which is how an ended session is noticed. Only an expired token is
 * sent again: another 401 may mean a wrong password, and a second attempt would count against the user.
 */
export function bearerTransport(send: Transport, credentials: Credentials, actAs?: string): Transport {
  const sendWith = (token: string, request: Request) => {
    request.headers.set("Authorization", `Bearer ${token}`);
    if (actAs) {
      request.headers.set("X-Act-As-Tenant", actAs);
    }
    return send(request);
  };
  return async (request) => {
    const token = await credentials.token();
    try {
      return await sendWith(token, request.clone());
    } catch (error) {
      const refused = error instanceof TenureError && error.status === 401 && error.code === "UNAUTHORIZED";
      if (refused && (await credentials.renew(token)) && error.isTokenExpired) {
        return sendWith(await credentials.token(), request);
      }
      throw error;
    }
  };
}
