#!/usr/bin/env bash
# Prints the path of LiteLLM's proxy, which the router's benchmark compares with, after installing it if it is missing.
source "$(dirname "$0")/common.sh"

version=1.108.22
home=$cache/litellm-$version

[ -e "$home/installed" ] || require_python
install_once "$home" "Installing LiteLLM $version (once)" create_venv "$home" "litellm[proxy]==$version"
echo "$home/bin/litellm"
