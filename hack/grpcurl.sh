#!/usr/bin/env bash
# Prints the path of grpcurl, after installing it if it is missing: from conda-forge, or else from its Go module.
source "$(dirname "$0")/common.sh"

version=1.9.3
home=$cache/grpcurl-$version

if [ -n "$conda" ]; then
  install_once "$home" "Installing grpcurl $version from conda-forge (once)" conda_create "$home" "grpcurl=$version"
else
  [ -e "$home/installed" ] || require "$conda_wanted, or else Go, for grpcurl" go version
  install_once "$home" "Building grpcurl $version (once)" \
    env GOBIN="$home/bin" go install "github.com/fullstorydev/grpcurl/cmd/grpcurl@v$version"
fi
echo "$home/bin/grpcurl"
