#!/usr/bin/env bash
# Prints the folder that holds bin/llama-server and model.gguf, a small real model for the end-to-end tests.
# The first call installs llama.cpp from conda-forge, and downloads the model from Hugging Face and converts it.
source "$(dirname "$0")/common.sh"

build=9222
model=HuggingFaceTB/SmolLM2-135M-Instruct
home=$cache/llama.cpp-$build-${model##*/}

install() {
  local converter=$home/converter
  conda_create "$home" "llama.cpp=$build=cpu*" &&
    create_venv "$converter" gguf==0.19.0 'huggingface-hub>=1,<3' &&
    HF_HUB_DISABLE_TELEMETRY=1 "$converter/bin/python" "$hack/convert_model.py" "$model" "$home/model.gguf" &&
    rm -rf "$converter"
}

if [ ! -e "$home/installed" ]; then
  require "$conda_wanted, for llama.cpp" test -n "$conda"
  require_python
fi
install_once "$home" "Installing llama.cpp from conda-forge, and $model from Hugging Face (once; about 1.5 GB)" install
echo "$home"
