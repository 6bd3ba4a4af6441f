#!/usr/bin/env bash
# run, restart or stop for the local stack. One background JVM, the supervisor, owns all its processes.
source "$(dirname "$0")/common.sh"
cd "$hack/.."

supervisor=dev.tenure.local.run.Supervisor
# The name that the class had in version 0.1.0, whose supervisor may still be running.
old_supervisor=dev.tenure.local.Supervisor
log=.local/logs/supervisor.log

# The recorded id counts only while it is still this checkout's supervisor.
running() {
  [ -f .local/pid ] &&
    ps -ww -o args= -p "$(<.local/pid)" | grep -qF -e "$supervisor $PWD/.local" -e "$old_supervisor $PWD/.local"
}

# keep SETTING VALUE: sets the setting to the value that the stack was made with, and refuses any other.
keep() {
  if [ "${!1:-$2}" != "$2" ]; then
    echo "The stack in .local was made with $1=$2, and its data needs those programs." \
      "Leave $1 unset, or delete the stack with: make clean" >&2
    exit 1
  fi
  export "$1=$2"
}

# etcd and PostgreSQL cannot open the data of other versions, so a stack with data keeps its programs.
choose_programs_of_stack() {
  if [ -d .local/control-plane ] || [ -d .local/postgres ]; then
    if [ -f .local/programs ]; then
      while IFS='=' read -r setting value; do keep "$setting" "$value"; done <.local/programs
    else
      # Version 0.1.0 kept no record, and had only these.
      keep KUBERNETES_VERSION 1.37
      keep DATABASES_FROM embedded
    fi
  fi
  choose_programs
}

build() {
  mkdir -p .local/logs
  "$hack/web.sh" build-if-possible
  local sources=(pom.xml crds src/main src/test/java/dev/tenure/local)
  [ ! -d web/console/dist ] || sources+=(web/console/dist)
  if [ -f .local/built ] && [ -f target/quarkus-app/quarkus-run.jar ] && [ -d target/test-classes ] &&
    [ -z "$(find "${sources[@]}" -newer .local/built)" ]; then
    return
  fi
  touch .local/building
  step "Building Tenure (half a minute; a few minutes the first time)" .local/logs/build.log \
    mvn -B -ntp -Dquick -DskipTests package dependency:build-classpath -Dmdep.outputFile=.local/classpath
  mv .local/building .local/built
}

jvm() {
  exec nohup "${java_bin}java" -XX:TieredStopAtLevel=1 -XX:+UseSerialGC -cp ".local/classes:$(<.local/classpath)" "$@"
}

start() {
  printf '%s\n' "KUBERNETES_VERSION=$KUBERNETES_VERSION" "DATABASES_FROM=$DATABASES_FROM" >.local/programs
  # The supervisor runs from a copy of the classes, so that a later build does not change them under it.
  rm -rf .local/classes .local/control
  cp -R target/classes .local/classes
  cp -R target/test-classes/. .local/classes
  # Job control gives the supervisor its own process group, so that Ctrl-C does not reach it.
  set -m
  jvm $supervisor "$PWD/.local" </dev/null >$log 2>&1 &
  set +m
  echo $! >.local/pid
}

ask() {
  "${java_bin}java" -cp target/test-classes dev.tenure.local.run.SupervisorClient "$1" "$(<.local/pid)"
}

case ${1:-} in
  run)
    choose_programs_of_stack
    "$hack/prerequisites.sh"
    side_by_side "$hack/tools.sh" build
    running || start
    ask run
    ;;
  restart)
    running || { echo "The stack is not running. Start it with: make run" >&2; exit 1; }
    build
    ask restart
    ;;
  stop)
    if running; then
      echo "==> Stopping the stack" >&2
      kill "$(<.local/pid)"
      for _ in $(seq 300); do running || break; sleep 0.2; done
      ! running || kill -KILL "$(<.local/pid)"
    fi
    rm -f .local/pid
    ;;
  *)
    echo "Usage: $0 run|restart|stop" >&2
    exit 2
    ;;
esac
