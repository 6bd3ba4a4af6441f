# Shared by the scripts in this folder.
set -euo pipefail

hack=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
cache=${TENURE_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/tenure}
java_bin=${JAVA_HOME:+$JAVA_HOME/bin/}
mkdir -p "$cache"

# require WHAT COMMAND...: stops at once unless the command, which looks for a prerequisite, succeeds.
require() {
  "${@:2}" >/dev/null 2>&1 || { echo "Missing: $1" >&2; exit 1; }
}

# step TEXT LOG COMMAND...: says what is happening, and shows the end of the log if it fails.
step() {
  local text=$1 log=$2
  shift 2
  echo "==> $text" >&2
  "$@" >"$log" 2>&1 || { tail -n 40 "$log" >&2; echo "Failed. The whole log is $log" >&2; exit 1; }
}

# side_by_side COMMAND...: runs commands of one word each at the same time, and fails if any of them fails.
side_by_side() {
  local command job jobs=() status=0
  for command; do
    # Bash makes a background command ignore Ctrl-C, unless the command resets the signal.
    (trap - INT; "$command") >/dev/null &
    jobs+=($!)
  done
  for job in "${jobs[@]}"; do
    wait "$job" || status=1
  done
  return $status
}

# install_once FOLDER TEXT COMMAND...: runs the command, which fills the folder, unless it has succeeded before.
install_once() {
  local folder=$1 text=$2
  shift 2
  [ ! -e "$folder/installed" ] || return 0
  (
    # `make run` and `make test` may both want it at the same time.
    flock 9
    [ ! -e "$folder/installed" ] || exit 0
    rm -rf "$folder"
    step "$text" "$folder.log" "$@"
    touch "$folder/installed"
  ) 9>"$folder.lock"
}

require_python() {
  require "Python 3.11 or later with its venv module, from https://www.python.org/downloads" \
    python3 -c 'import sys, venv, ensurepip; sys.exit(sys.version_info < (3, 11))'
}

node_wanted="Node 20.19 or later with npm, from https://nodejs.org"

has_node() {
  command -v npm >/dev/null && node -e '
    const [major, minor] = process.versions.node.split(".").map(Number)
    process.exit(major > 20 || (major === 20 && minor >= 19) ? 0 : 1)' 2>/dev/null
}

# create_venv FOLDER PACKAGE...: installs from PyPI. Python compiles a module when it first imports it; pip would
# compile all of them here, which for LangFlow takes longer than the rest.
create_venv() {
  python3 -m venv "$1" &&
    "$1/bin/pip" install uv &&
    "$1/bin/uv" pip install --native-tls --python "$1/bin/python" "${@:2}"
}

# pinned MODULE: the version of a Go module that the control plane is built from.
pinned() {
  awk -v name="$1" '$1 == name && $2 ~ /^v/ { print $2; exit }' "$hack/control-plane/go.mod"
}

# In an interactive shell these commands are often functions, and only the variables name the programs.
conda=$(type -P micromamba mamba conda "${MAMBA_EXE:-}" "${CONDA_EXE:-}" | sed -n 1p) || true
conda_wanted="micromamba, mamba or conda"

# conda_create FOLDER PACKAGE...: installs from conda-forge alone, whatever channels the user has set up.
conda_create() {
  "$conda" create --yes --prefix "$1" --override-channels --channel conda-forge "${@:2}"
}

# conda-forge also has 1.30 and 1.31, but their API servers refuse the Tenant CRD's rules for address ranges.
conda_kubernetes_versions="1.32 1.33 1.34"
go_kubernetes_version=$(pinned k8s.io/kubernetes | sed -E 's/^v([0-9]+\.[0-9]+).*/\1/')

# Gives KUBERNETES_VERSION and DATABASES_FROM their defaults, checks them, and exports them.
choose_programs() {
  if [ -n "$conda" ] && [ -z "${KUBEBUILDER_ASSETS:-}" ]; then
    : "${KUBERNETES_VERSION:=${conda_kubernetes_versions##* }}"
  fi
  [ -z "$conda" ] || : "${DATABASES_FROM:=conda-forge}"
  export KUBERNETES_VERSION=${KUBERNETES_VERSION:-$go_kubernetes_version} DATABASES_FROM=${DATABASES_FROM:-embedded}

  if [[ ! $KUBERNETES_VERSION =~ ^(${conda_kubernetes_versions// /|}|$go_kubernetes_version)$ ]]; then
    echo "KUBERNETES_VERSION=$KUBERNETES_VERSION is not available. Choose one of ${conda_kubernetes_versions// /, }" \
      "(from conda-forge), or $go_kubernetes_version (built with Go). The chart needs 1.32 or later." >&2
    exit 1
  fi
  if [[ ! $DATABASES_FROM =~ ^(conda-forge|embedded)$ ]]; then
    echo "DATABASES_FROM=$DATABASES_FROM is not available. Choose conda-forge or embedded." >&2
    exit 1
  fi
}
