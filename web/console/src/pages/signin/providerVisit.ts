const KEY = "tenure.provider-visit";

/** Why this tab has gone to an identity provider, and the page to open afterwards. */
export interface ProviderVisit {
  purpose: "login" | "link";
  next?: string;
}

export function leaveForProvider(url: string, { purpose, next = "" }: ProviderVisit): void {
  if (!/^https?:\/\//.test(url)) {
    throw new Error("The provider's address is not a web address");
  }
  sessionStorage.setItem(KEY, `${new URLSearchParams({ purpose, next })}`);
  location.assign(url);
}

export function lastProviderVisit(): ProviderVisit {
  const stored = new URLSearchParams(sessionStorage.getItem(KEY) ?? "");
  return { purpose: stored.get("purpose") === "link" ? "link" : "login", next: stored.get("next") || undefined };
}
