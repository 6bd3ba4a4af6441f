#!/usr/bin/env bash
# Names everything that is missing, before any long step. With the argument "java", only what a build needs.
# With "node", only what a build with the console needs.
source "$(dirname "$0")/common.sh"

missing=0
(require "JDK 17 or later, from https://adoptium.net" "${java_bin}javac" --release 17 -version) || missing=1
(require "Maven 3.8 or later, from https://maven.apache.org/install.html" command -v mvn) || missing=1
if [ "${1:-}" = node ]; then
  (require "$node_wanted" has_node) || missing=1
elif [ "${1:-}" != java ]; then
  (require "curl 7.76 or later, from your system's packages" command -v curl) || missing=1
  (require "flock, from your system's package util-linux" command -v flock) || missing=1
  choose_programs
  "$hack/control-plane.sh" --check || missing=1
  "$hack/databases.sh" --check || missing=1
  "$hack/langflow.sh" --check || missing=1
fi
exit $missing
