import { type CSSVariablesResolver, createTheme } from "@mantine/core";

const PLAIN_INPUT = { defaultProps: { inputWrapperOrder: ["label", "input", "description", "error"] } };

export const theme = createTheme({
  primaryColor: "indigo",
  primaryShade: 7,
  defaultRadius: "md",
  cursorType: "pointer",
  respectReducedMotion: true,
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  colors: {
    dark: [
      "#e4e6eb",
      "#c3c7d0",
      "#a0a6b3",
      "#7a8190",
      "#3a404c",
      "#292d36",
      "#22262e",
      "#191c22",
      "#121419",
      "#0c0d10",
    ],
  },
  headings: {
    fontWeight: "600",
    sizes: { h1: { fontSize: "1.375rem" }, h2: { fontSize: "1rem" }, h3: { fontSize: "0.875rem" } },
  },
  components: {
    Anchor: { defaultProps: { inherit: true } },
    Badge: { defaultProps: { tt: "none", fw: 500, radius: "sm", variant: "default" } },
    Card: { defaultProps: { withBorder: true, padding: "lg", bg: "var(--mantine-color-body)" } },
    InputWrapper: { ...PLAIN_INPUT, styles: { label: { marginBottom: 4 } } },
    Menu: { defaultProps: { shadow: "md", withInitialFocusPlaceholder: false } },
    Modal: { defaultProps: { closeButtonProps: { "aria-label": "Close" } }, styles: { title: { fontWeight: 600 } } },
    NumberInput: { defaultProps: { hideControls: true } },
    Text: { defaultProps: { size: "sm" } },
  },
});

/** Mantine's own greys and reds are too faint for WCAG AA. */
export const cssVariables: CSSVariablesResolver = () => ({
  variables: {},
  light: {
    "--page-background": "#f7f8fa",
    "--mantine-color-text": "#1b1e25",
    "--mantine-color-dimmed": "#5c6370",
    "--mantine-color-placeholder": "#6f7683",
    "--mantine-color-error": "var(--mantine-color-red-9)",
    "--mantine-color-red-filled": "var(--mantine-color-red-9)",
    "--mantine-color-red-text": "var(--mantine-color-red-9)",
    "--mantine-color-anchor": "var(--mantine-color-indigo-8)",
  },
  dark: {
    "--page-background": "var(--mantine-color-dark-8)",
    "--mantine-color-placeholder": "#8e95a3",
    "--mantine-color-error": "var(--mantine-color-red-4)",
    "--mantine-color-red-filled": "var(--mantine-color-red-9)",
    "--mantine-color-anchor": "var(--mantine-color-indigo-3)",
  },
});
