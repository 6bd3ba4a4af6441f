#!/usr/bin/env bash
# Prints the folder that holds bin/node, and node_modules with the official MCP client for TypeScript and the MCP
# conformance suite. The first call installs Node from conda-forge, and the packages with its npm.
source "$(dirname "$0")/common.sh"

node=24
sdk=1.32.3
conformance=0.2.0-alpha.12
home=$cache/node-$node-mcp-$sdk-conformance-$conformance

install() {
  conda_create "$home" "nodejs=$node" &&
    PATH=$home/bin:$PATH npm install --prefix "$home" --ignore-scripts --no-audit --no-fund --no-package-lock \
      "@modelcontextprotocol/sdk@$sdk" "@modelcontextprotocol/conformance@$conformance"
}

[ -e "$home/installed" ] || require "$conda_wanted, for Node $node" test -n "$conda"
install_once "$home" "Installing Node $node, the MCP client for TypeScript and the conformance suite (once)" install
echo "$home"
