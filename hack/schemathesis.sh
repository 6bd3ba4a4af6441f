#!/usr/bin/env bash
# Prints the path of Schemathesis, which tests the admin API from its OpenAPI document, after installing it if it is missing.
source "$(dirname "$0")/common.sh"

version=4.32.5
home=$cache/schemathesis-$version

[ -e "$home/installed" ] || require_python
install_once "$home" "Installing Schemathesis $version (once)" create_venv "$home" "schemathesis==$version"
echo "$home/bin/schemathesis"
