import { readFileSync } from "node:fs";
import react from "@vitejs/plugin-react";
import { type Connect, defineConfig, type Plugin } from "vite";

const { API_URL, GATEWAY_URL } = process.env;
const atRoot = (page: string) => page.replace('<base href="./">', '<base href="/">');

const serveConfig: Connect.SimpleHandleFunction = (request, response) =>
  response.end(JSON.stringify({ signIn: true, gatewayUrl: `http://${request.headers.host}/gateway` }));

/** Does for `npm run dev` and `npm run preview` what the admin API does for the built console. */
const standInForTheApi: Plugin = {
  name: "stand-in-for-the-api",
  transformIndexHtml: (page, { server }) => (server ? atRoot(page) : page),
  configureServer(server) {
    server.middlewares.use("/config.json", serveConfig);
  },
  configurePreviewServer(server) {
    server.middlewares.use("/config.json", serveConfig);
    server.middlewares.use((request, response, next) => {
      if (!request.headers.accept?.includes("text/html")) {
        return next();
      }
      response.setHeader("Content-Type", "text/html");
      response.end(atRoot(readFileSync(`${server.config.root}/dist/index.html`, "utf8")));
    });
  },
};

export default defineConfig({
  base: "./",
  plugins: [react(), standInForTheApi],
  resolve: { tsconfigPaths: true },
  html: { cspNonce: "__NONCE__" },
  build: { sourcemap: "hidden", assetsInlineLimit: 0, reportCompressedSize: false },
  server: {
    host: "127.0.0.1",
    proxy: {
      "/api/": { target: API_URL, ws: true },
      "/gateway/": { target: GATEWAY_URL, rewrite: (path) => path.slice("/gateway".length) },
    },
  },
});
