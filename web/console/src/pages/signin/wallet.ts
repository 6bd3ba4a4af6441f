import type { Schemas } from "@tenure/sdk";

declare global {
  interface Window {
    /** What a wallet's extension adds to every page (EIP-1193). */
    ethereum?: { request(call: { method: string; params?: string[] }): Promise<unknown> };
  }
}

const REFUSED_BY_USER = 4001;

/** Has the browser's wallet sign the message that `challenge` gets for its account. */
export async function signWithWallet(
  challenge: (account: { address: string; chain_id: number }) => Promise<{ message: string }>,
): Promise<Schemas["SignedWalletMessage"]> {
  const accounts = await ask("eth_requestAccounts");
  const address: unknown = Array.isArray(accounts) ? accounts[0] : undefined;
  if (typeof address !== "string") {
    throw new Error("The wallet has no account");
  }
  const { message } = await challenge({ address, chain_id: Number(await ask("eth_chainId")) });
  const hex = Array.from(new TextEncoder().encode(message), (byte) => byte.toString(16).padStart(2, "0")).join("");
  return { message, signature: String(await ask("personal_sign", [`0x${hex}`, address])) };
}

async function ask(method: string, params?: string[]): Promise<unknown> {
  if (!window.ethereum) {
    throw new Error("This browser has no Ethereum wallet");
  }
  // Wallets reject with plain objects.
  return window.ethereum.request({ method, params }).catch(({ code, message }: { code?: number; message?: string }) => {
    throw new Error(
      code === REFUSED_BY_USER ? "The request was declined in the wallet" : message || "The wallet failed",
    );
  });
}
