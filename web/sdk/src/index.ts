export type { Api, Arguments, Input, Output, PathWith, Schemas } from "./api.js";
export type { Auth, TenantChoice, UserTenant } from "./auth.js";
export { TenureError } from "./errors.js";
export type { LiveEvent, LiveEvents, LiveOptions, LiveStatus } from "./events.js";
export type { ChatSession, Run, RunEvent, RunOptions, Runs } from "./runs.js";
export type { AuthState, SignedIn } from "./session.js";
export { createTenure, type Tenure, type TenureOptions } from "./tenure.js";
export type { Credentials } from "./transport.js";
