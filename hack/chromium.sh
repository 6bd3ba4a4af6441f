#!/usr/bin/env bash
# Prints the path of Chromium, for the console's tests. As root on Debian, it installs the package if there is none.
source "$(dirname "$0")/common.sh"

find_chromium() {
  type -P "${CHROMIUM:-chromium}" || type -P chromium-browser || type -P google-chrome
}

if [ -n "${CHROMIUM:-}" ]; then
  require "the program that CHROMIUM names, $CHROMIUM" type -P "$CHROMIUM"
elif ! find_chromium >/dev/null; then
  if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
    echo "Missing: Chromium. On Debian: sudo apt-get install chromium. Or set CHROMIUM to the path of one." >&2
    exit 1
  fi
  step "Installing Chromium" "$cache/chromium.log" \
    sh -c 'apt-get update && apt-get install -y --no-install-recommends chromium'
fi
find_chromium
