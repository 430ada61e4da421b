name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  ci:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    # Debian 12 with git, without which the checkout would be no repository.
    container: buildpack-deps:bookworm-scm
    env:
      # The checkout belongs to the runner's user, and the container's is root.
      GIT_CONFIG_COUNT: 1
      GIT_CONFIG_KEY_0: safe.directory
      GIT_CONFIG_VALUE_0: "*"
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
