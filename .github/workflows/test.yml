name: test

on: [push, pull_request]

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        postgres: [15, 17, 18]
    runs-on: ubuntu-latest
    container: debian:bookworm
    env:
      PG_CONFIG: /usr/lib/postgresql/${{ matrix.postgres }}/bin/pg_config
      DEBIAN_FRONTEND: noninteractive
    steps:
      - name: Install PostgreSQL
        run: |
          apt-get update
          apt-get install -y ca-certificates git gnupg postgresql-common
          /usr/share/postgresql-common/pgdg/apt.postgresql.org.sh -y
          apt-get install -y postgresql-${{ matrix.postgres }} postgresql-server-dev-${{ matrix.postgres }}
      - uses: actions/checkout@v4
      - run: git config --global --add safe.directory '*'
      - run: .ci/run
      - run: make test-packages
