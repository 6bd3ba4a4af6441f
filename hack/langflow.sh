#!/usr/bin/env bash
# Prints the path of the `langflow` command, after installing it into the user's cache if it is missing.
# It is the whole package, with every bundle of components, as in the official image.
# With --check, it only looks for what the installation would need.
source "$(dirname "$0")/common.sh"

version=1.13.0
home=$cache/langflow-$version-full

[ -e "$home/installed" ] || require_python
[ "${1:-}" != --check ] || exit 0
install_once "$home" "Installing LangFlow $version (once; about a minute and 2.5 GB)" \
  create_venv "$home" "langflow[postgresql]==$version" "psycopg[binary]"
echo "$home/bin/langflow"
