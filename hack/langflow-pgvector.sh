#!/usr/bin/env bash
# Prints the folder of a `langflow` and a `python` that also have the packages of examples/retrieval/Dockerfile.
# They stay out of LangFlow's own environment, which has to match the official image.
source "$(dirname "$0")/common.sh"

langflow=$(dirname "$("$hack/langflow.sh")")
read -ra packages < <(sed -n 's/^RUN .* --no-deps //p' "$hack/../examples/retrieval/Dockerfile")
home=$(dirname "$langflow")-$(IFS=-; echo "${packages[*]//==/-}")

packages_of() {
  "$1/python" -c 'import sysconfig; print(sysconfig.get_path("purelib"))'
}

install() {
  "$langflow/python" -m venv --without-pip "$home" &&
    "$langflow/uv" pip install --native-tls --python "$home/bin/python" --no-deps "${packages[@]}" &&
    packages_of "$langflow" >"$(packages_of "$home/bin")/langflow.pth" &&
    printf '#!/usr/bin/env bash\nexec %q %q "$@"\n' "$home/bin/python" "$langflow/langflow" >"$home/bin/langflow" &&
    chmod +x "$home/bin/langflow"
}

install_once "$home" "Installing LangFlow's PGVector component (once)" install
echo "$home/bin"
