import type { components } from "./generated/api.js";

export type ErrorBody = components["schemas"]["Error"];

/** A refusal by the admin API or the gateway. `status` is 0 if no answer came, or if a stream was cut off. */
export class TenureError extends Error {
  override readonly name = "TenureError";
  readonly code: string;
  readonly type: string | undefined;
  readonly details: ErrorBody["details"];

  constructor(
    readonly status: number,
    body: ErrorBody,
    readonly requestId?: string,
    readonly retryAfterSeconds?: number,
  ) {
    super(body.message);
    this.code = body.code;
    this.type = body.type;
    this.details = body.details;
  }

  get isTokenExpired(): boolean {
    return this.type?.endsWith("/token-expired") ?? false;
  }
}

/** Also copes with an answer that is not Tenure's, such as a proxy's error page. */
export async function errorOf(response: Response): Promise<TenureError> {
  const body: unknown = await response.json().catch(() => undefined);
  return new TenureError(
    response.status,
    readErrorBody(body) ?? { code: "UNEXPECTED_RESPONSE", message: `The server answered with ${response.status}` },
    response.headers.get("X-Request-Id") ?? undefined,
    Number(response.headers.get("Retry-After")) || undefined,
  );
}

function readErrorBody(body: unknown): ErrorBody | undefined {
  return typeof body === "object" && body !== null && "code" in body && "message" in body
    ? (body as ErrorBody)
    : undefined;
}

export function notSignedIn(message = "Nobody is signed in"): TenureError {
  return new TenureError(401, { code: "UNAUTHORIZED", message });
}
