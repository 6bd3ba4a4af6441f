import { useNavigate } from "@tanstack/react-router";
import { useAuth } from "@tenure/sdk/react";
import { useEffect, useState } from "react";
import { destinationOf } from "./destination";

/** Takes someone who is signed in to the page that they wanted. */
export function SendOn(props: { next: string | undefined }) {
  // The URL that `next` came from changes before this page is left.
  const [next] = useState(props.next);
  const { state } = useAuth();
  const navigate = useNavigate();
  const mustEnroll = state.status === "signedIn" && state.mustEnroll;
  useEffect(() => {
    void navigate({ ...(mustEnroll ? { to: "/enroll", search: { next } } : destinationOf(next)), replace: true });
  }, [navigate, next, mustEnroll]);
  return null;
}
