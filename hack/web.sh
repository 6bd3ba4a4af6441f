#!/usr/bin/env bash
# Builds and checks web/, which holds the console and the SDK. The console is built before the jar, which holds it.
# The SDK's types are generated after the jar, from its OpenAPI documents.
source "$(dirname "$0")/common.sh"

root=$(dirname "$hack")
caller=$PWD
cd "$root/web"
logs=$root/target/web
mkdir -p "$logs"

# npm ci empties node_modules, and with it both records.
installed=node_modules/.installed-lock
built=node_modules/.built-console

install() {
  require "$node_wanted" has_node
  cmp -s package-lock.json $installed && return
  step "Installing the packages of web/" "$logs/install.log" npm ci --ignore-scripts --no-audit --no-fund
  cp package-lock.json $installed
}

digest_of_sources() {
  find package.json tsconfig.json console sdk/package.json sdk/src \
    \( -name node_modules -o -name dist -o -name generated -o -name test-results \) -prune -o -type f -print0 |
    LC_ALL=C sort -z | xargs -0 sha256sum | sha256sum
}

build() {
  install
  local digest
  digest=$(digest_of_sources)
  if [ -f console/dist/index.html ] && [ -f $built ] && [ "$(<$built)" = "$digest" ]; then
    return
  fi
  # Maven only adds files, so the jar would keep the assets of earlier builds.
  rm -rf $built "$root/target/classes/console"
  step "Building the console" "$logs/build.log" npm run build
  echo "$digest" >$built
}

write_openapi() {
  local jar=$root/target/quarkus-app/quarkus-run.jar role
  require "the packaged jar, from: mvn package" test -f "$jar"
  mkdir -p sdk/openapi
  for role in api gateway; do
    "${java_bin}java" -XX:TieredStopAtLevel=1 -jar "$jar" openapi $role >sdk/openapi/$role.json
  done
}

case ${1:-} in
  build)
    build
    ;;
  build-if-possible)
    if has_node; then
      build
    elif [ -f console/dist/index.html ]; then
      echo "==> The console is not rebuilt. It needs $node_wanted" >&2
    else
      echo "==> The console is left out. It needs $node_wanted" >&2
    fi
    ;;
  lint)
    install
    npm run lint
    ;;
  format)
    has_node || { echo "==> web/ is not formatted. It needs $node_wanted" >&2; exit 0; }
    install
    npm run format
    ;;
  check)
    install
    write_openapi
    npm run check
    ;;
  pack)
    # Prints the name of the SDK's archive.
    out=$(cd "$caller" && cd "${2:?Name the folder for the archive}" && pwd)
    install
    write_openapi
    rm -rf sdk/dist
    step "Packing the SDK" "$logs/pack.log" npm run pack:sdk -- --pack-destination "$out"
    node -p '`tenure-sdk-${require("./sdk/package.json").version}.tgz`'
    ;;
  screenshots)
    require "the local stack, from: make run" test -f "$root/.local/pid" -a -f "$root/.local/env"
    install
    source "$root/.local/env"
    CHROMIUM=$("$hack/chromium.sh")
    CHROMIUM=$CHROMIUM npm run screenshots
    ;;
  *)
    echo "Usage: $0 build|build-if-possible|lint|format|check|pack FOLDER|screenshots" >&2
    exit 2
    ;;
esac
