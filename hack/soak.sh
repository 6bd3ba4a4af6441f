#!/usr/bin/env bash
# Builds Tenure and plays the seeded fault test for the given seeds, such as 1-20 or 3,7.
source "$(dirname "$0")/common.sh"
cd "$hack/.."
mkdir -p target

step "Building Tenure" target/soak-build.log \
  mvn -B -ntp -Dquick -DskipTests package dependency:build-classpath -Dmdep.outputFile=target/soak-classpath

exec "${java_bin}java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC \
  -Djava.util.logging.manager=org.jboss.logmanager.LogManager \
  -cp "target/test-classes:target/classes:$(<target/soak-classpath)" dev.tenure.soak.Soak "$@"
