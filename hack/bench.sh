#!/usr/bin/env bash
# Builds Tenure and runs the named benchmarks, or all. PROFILE=1 adds a round under Flight Recorder.
# QUICK=1 shortens the gateway's and the router's, and leaves Redis and LiteLLM out.
# GATEWAY_OPTIONS adds options to the JVMs of the gateway and the bare proxy.
source "$(dirname "$0")/common.sh"
cd "$hack/.."

# Debian keeps nginx off an ordinary user's path.
PATH=$PATH:/usr/sbin
mkdir -p target

missing=()
if [[ " ${*:-gateway} " =~ \ (gateway|router)\  ]]; then
  for tool in nginx wrk; do
    command -v $tool >/dev/null || missing+=($tool)
  done
fi
if [ ${#missing[@]} -gt 0 ]; then
  if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
    echo "Missing: ${missing[*]}. On Debian or Ubuntu: sudo apt-get install ${missing[*]}" >&2
    exit 1
  fi
  step "Installing ${missing[*]}" target/bench-install.log \
    sh -c 'apt-get update && apt-get install -y --no-install-recommends "$@"' sh "${missing[@]}"
fi

step "Building Tenure" target/bench-build.log \
  mvn -B -ntp -Dquick -DskipTests package dependency:build-classpath -Dmdep.outputFile=target/bench-classpath

"${java_bin}java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Dtenure.profile="${PROFILE:-}" \
  -Dtenure.quick="${QUICK:+true}" -Dtenure.gatewayOptions="${GATEWAY_OPTIONS:-}" \
  -Djava.util.logging.manager=org.jboss.logmanager.LogManager \
  -cp "target/test-classes:target/classes:$(<target/bench-classpath)" dev.tenure.bench.Bench "$@"
