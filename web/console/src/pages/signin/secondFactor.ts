import { TenureError } from "@tenure/sdk";

export interface SecondFactor {
  totp?: string;
  recovery_code?: string;
}

/** Apps show a space between the digits, and a recovery code is longer than any app's code. */
export function secondFactorOf(typed: string): SecondFactor {
  const code = typed.replace(/\s/g, "");
  if (!code) {
    return {};
  }
  return /^\d{1,8}$/.test(code) ? { totp: code } : { recovery_code: code };
}

export function isCodeMissing(error: unknown): boolean {
  return error instanceof TenureError && error.code === "MFA_REQUIRED";
}
