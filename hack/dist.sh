#!/usr/bin/env bash
# Packs the chart, the .proto file, the SDK, and the last built jar with its launcher, into dist/ or the given folder.
source "$(dirname "$0")/common.sh"

root=$hack/..
out=${1:-$root/dist}
require "the packaged jar, from: mvn package" test -f "$root/target/quarkus-app/quarkus-run.jar"
helm=$(command -v helm) || helm=$("$hack/control-plane.sh")/helm
version=$(sed -n 's/^version=//p' "$root/target/classes/dev/tenure/cli/build.properties")
name=tenure-cli-$version

stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT
cp -R "$root/src/main/launcher" "$stage/$name"
cp -R "$root/target/quarkus-app" "$stage/$name/lib"
chmod -R u=rwX,go=rX "$stage/$name"

mkdir -p "$out"
out=$(cd "$out" && pwd)
tar -C "$stage" --sort=name --owner=0 --group=0 --numeric-owner -czf "$out/$name.tar.gz" "$name"
"$helm" package "$root/helm/tenure" --destination "$out" >/dev/null
install -m 644 "$root/src/main/proto/tenure/v1/tenant_hierarchy.proto" "$out"
sdk=$("$hack/web.sh" pack "$out")
(cd "$out" && sha256sum "tenure-$version.tgz" "$name.tar.gz" "$sdk" tenant_hierarchy.proto >SHA256SUMS)
printf '%s\n' "$out/tenure-$version.tgz" "$out/$name.tar.gz" "$out/$sdk" "$out/tenant_hierarchy.proto" "$out/SHA256SUMS"
