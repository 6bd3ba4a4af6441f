import { Anchor, type AnchorProps, Button, type ButtonProps } from "@mantine/core";
import { createLink } from "@tanstack/react-router";
import type { Ref } from "react";

type WithRef = { ref?: Ref<HTMLAnchorElement> };

/** Mantine's link and button, with the router's typed `to`, `params` and `search`. */
export const TextLink = createLink((props: AnchorProps & WithRef) => <Anchor {...props} />);
export const ButtonLink = createLink((props: ButtonProps & WithRef) => <Button component="a" {...props} />);
