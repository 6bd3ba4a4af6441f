import { Anchor } from "@mantine/core";
import { memo, type ReactNode } from "react";
import Markdown, { type Components } from "react-markdown";
import classes from "./Chat.module.css";

const webAddress = (url: string) => (/^https?:\/\//i.test(url) ? url : undefined);

function Link({ href, children }: { href?: string; children?: ReactNode }) {
  return href ? (
    <Anchor href={href} title={href} target="_blank" rel="noopener noreferrer nofollow" underline="always">
      {children}
    </Anchor>
  ) : (
    children
  );
}

const COMPONENTS: Components = {
  a: Link,
  // Loading an image would send whatever the model put into its address to another host.
  img: ({ alt }) => `[Image${alt ? `: ${alt}` : ""}]`,
  h1: "h3",
  h2: "h3",
};

/** A model's Markdown. HTML in it is shown as text. */
export const Reply = memo(({ text }: { text: string }) => (
  <div className={classes.reply}>
    <Markdown components={COMPONENTS} urlTransform={webAddress}>
      {text}
    </Markdown>
  </div>
));
