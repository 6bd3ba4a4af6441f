import { type Credentials, createTenure, type Tenure } from "@tenure/sdk";
import { createContext, useContext } from "react";

export interface IssuerConfig {
  url: string;
  clientId: string;
  scope: string;
}

interface Config {
  gatewayUrl?: string;
  signIn: boolean;
  issuer?: IssuerConfig;
}

/** Sign-in at an outside issuer, for an installation without accounts of its own. */
export interface IssuerSession extends Credentials {
  subscribe(listener: () => void): () => void;
  /** The subject of the present token, if there is one. */
  subject(): string | undefined;
  /** Leaves the page for the issuer's. */
  signIn(next: string): Promise<void>;
  /** Handles the return from the issuer, and gives the `next` of `signIn`. */
  finishSignIn(): Promise<string>;
  signOut(): Promise<void>;
}

export interface Installation {
  client: Tenure;
  apiUrl: string;
  gatewayUrl?: string;
  issuer?: IssuerSession;
}

/** The console's own address, with a slash at its end. The base is relative, so it must be read before any navigation. */
export const CONSOLE_URL = new URL(document.baseURI);
document.querySelector("base")?.setAttribute("href", CONSOLE_URL.href);

export async function loadInstallation(): Promise<Installation> {
  const response = await fetch(new URL("config.json", CONSOLE_URL));
  if (!response.ok) {
    throw new Error(`The console's settings cannot be read: the server answered with ${response.status}`);
  }
  const { gatewayUrl, issuer: config }: Config = await response.json();
  const apiUrl = new URL("..", CONSOLE_URL).href.replace(/\/$/, "");
  const issuer = config && (await (await import("./issuer")).createIssuerSession(config));
  const client = createTenure({ apiUrl, gatewayUrl, credentials: issuer });
  await client.auth.refresh();
  return { client, apiUrl, gatewayUrl, issuer };
}

export const InstallationContext = createContext<Installation | undefined>(undefined);

export function useInstallation(): Installation {
  const installation = useContext(InstallationContext);
  if (!installation) {
    throw new Error("The installation has not been loaded");
  }
  return installation;
}
