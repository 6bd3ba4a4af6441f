#!/usr/bin/env bash
# Prints the path of a Python that has the official MCP client, after installing it if it is missing.
# It is apart from LangFlow's Python, which needs an older version of the same package.
source "$(dirname "$0")/common.sh"

version=2.3.0
home=$cache/mcp-python-$version

[ -e "$home/installed" ] || require_python
install_once "$home" "Installing the MCP client for Python $version (once)" create_venv "$home" "mcp==$version"
echo "$home/bin/python"
