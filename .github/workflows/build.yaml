name: Build

on:
  pull_request:
  push:
    branches: [main]
    tags: ['v*']

permissions: {}

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

defaults:
  run:
    shell: bash

jobs:
  test:
    name: make ${{ matrix.target }} on Kubernetes ${{ matrix.kubernetes }}
    strategy:
      fail-fast: false
      matrix:
        include:
          # The oldest version that the chart allows, the newest that the stack offers, and the stack's default.
          - {target: test, kubernetes: '1.32'}
          - {target: test, kubernetes: '1.37'}
          - {target: e2e, kubernetes: '1.34'}
    env:
      KUBERNETES_VERSION: ${{ matrix.kubernetes }} # The runner's image has conda and Chromium.
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
          cache: maven
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          cache: npm
          cache-dependency-path: web/package-lock.json
      - uses: actions/setup-go@v6
        with:
          go-version-file: hack/control-plane/go.mod
          cache: false # The binaries are cached instead.
      - uses: actions/setup-python@v6
        id: python
        with:
          python-version: '3.11'
      - uses: actions/cache/restore@v4
        id: tools
        with:
          path: ~/.cache/tenure
          # LangFlow's virtual environment links to this very Python.
          key: tools-${{ matrix.kubernetes }}-${{ steps.python.outputs.python-version }}-${{ hashFiles('hack/control-plane/*', 'hack/common.sh', 'hack/control-plane.sh', 'hack/databases.sh', 'hack/langflow.sh') }}
      - run: make tools
      # Saved before the tests, so that a failing one does not cost the next run ten minutes.
      - uses: actions/cache/save@v4
        if: steps.tools.outputs.cache-hit != 'true'
        with:
          path: ~/.cache/tenure
          key: ${{ steps.tools.outputs.cache-primary-key }}
      - run: make ${{ matrix.target }}
      - uses: actions/upload-artifact@v4
        if: failure()
        with:
          name: logs-${{ matrix.target }}-${{ matrix.kubernetes }}
          retention-days: 7
          path: |
            target/stack/logs
            target/*-reports
            web/test-results

  # Restores no cache: what is published comes from the tag alone.
  publish:
    if: github.ref_type == 'tag'
    needs: test
    runs-on: ubuntu-24.04
    timeout-minutes: 20
    permissions:
      contents: read
      packages: write
    env:
      REGISTRY: ${{ vars.REGISTRY }}
      REGISTRY_PATH: ${{ vars.REGISTRY_PATH || 'tenure' }}
      REGISTRY_USERNAME: ${{ vars.REGISTRY_USERNAME || github.actor }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-java@v5
        with:
          distribution: temurin
          java-version: 17
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          package-manager-cache: false
      - run: make dist
      - name: Check the tag and the settings
        run: |
          version=${GITHUB_REF_NAME#v}
          [ -f "dist/tenure-$version.tgz" ] || { echo "::error::The tag is not the version in pom.xml"; exit 1; }
          [ -n "$REGISTRY" ] || { echo "::error::Set the repository variable REGISTRY"; exit 1; }
          echo "VERSION=$version" >>"$GITHUB_ENV"
      - name: Push the image, then the chart
        env:
          # The workflow's own token goes to the registry only if no other user is named.
          PASSWORD: ${{ vars.REGISTRY_USERNAME == '' && github.token || secrets.REGISTRY_PASSWORD }}
        run: |
          QUARKUS_CONTAINER_IMAGE_USERNAME=$REGISTRY_USERNAME QUARKUS_CONTAINER_IMAGE_PASSWORD=$PASSWORD \
            make image PUSH=true IMAGE="$REGISTRY/$REGISTRY_PATH/tenure:$VERSION"
          helm registry login "$REGISTRY" --username "$REGISTRY_USERNAME" --password-stdin <<<"$PASSWORD"
          helm push "dist/tenure-$VERSION.tgz" "oci://$REGISTRY/$REGISTRY_PATH/charts"
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: dist

  # A separate job, so that no build runs with the right to write to the repository.
  release:
    needs: publish
    runs-on: ubuntu-24.04
    timeout-minutes: 5
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: dist
          path: dist
      - run: gh release create "$GITHUB_REF_NAME" dist/* --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
