#!/usr/bin/env bash
# Prints the folder that holds the programs of a PostgreSQL with pgvector, after installing them if they are missing.
# It is apart from the stack's own PostgreSQL, which has no need of the extension.
source "$(dirname "$0")/common.sh"

postgresql=18
pgvector=0.8
home=$cache/conda-postgresql-$postgresql-pgvector-$pgvector

[ -e "$home/installed" ] || require "$conda_wanted, for pgvector" test -n "$conda"
install_once "$home" "Installing PostgreSQL $postgresql and pgvector $pgvector from conda-forge (once)" \
  conda_create "$home" "postgresql=$postgresql" "pgvector=$pgvector"
echo "$home/bin"
