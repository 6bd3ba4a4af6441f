#!/usr/bin/env bash
# Prints the folder of Keycloak, at which the end-to-end tests sign in, after installing it through Maven if it is missing.
source "$(dirname "$0")/common.sh"

version=26.7.3
home=$cache/keycloak-$version

install() {
  mkdir "$home" && cd "$home" &&
    mvn -B -ntp org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy -DoutputDirectory=. \
      "-Dartifact=org.keycloak:keycloak-quarkus-dist:$version:tar.gz" &&
    tar -xzf "keycloak-quarkus-dist-$version.tar.gz" --strip-components=1 &&
    rm "keycloak-quarkus-dist-$version.tar.gz"
}

install_once "$home" "Installing Keycloak $version (once; about 200 MB)" install
echo "$home"
