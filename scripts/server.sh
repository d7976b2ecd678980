# shellcheck shell=bash
# A throwaway PostgreSQL with the extension in it. It lives in a temporary folder, listens only on a
# socket there, and is removed when the script that sourced this file ends.

# shellcheck source=scripts/packages.sh
source "$(dirname "${BASH_SOURCE[0]}")/packages.sh"

# The temporary folder. It is removed at the end, so it must never come from the environment.
WORK=

# The real tables that some tests, the example and the benchmarks use where they are present.
DATA=${SUMMARIES_DATA:-$ROOT/../shared/data}

has_real_data() { [[ -r $DATA/load.sql ]]; }
load_real_data() { (cd "$DATA" && psql -Xq -v ON_ERROR_STOP=1 -f load.sql); }

# Several scripts may run at once, also for different servers, so they take turns.
build() {
  MAKEFLAGS='' flock "$ROOT/Makefile" make -s -C "$ROOT" -j"$(nproc)" PG_CONFIG="$PG_CONFIG" "$@"
}

install_built() { build install DESTDIR="$1"; }

# The SQL examples of some pages.
sql_in() { awk -v fence='```'"${FENCE:-sql}" '/^```/ { inside = $0 == fence; next } inside' "$@"; }

# PostgreSQL refuses to run as root.
unprivileged() {
  if [[ $EUID -eq 0 ]]; then
    setpriv --reuid=nobody --regid="$(id -g nobody)" --clear-groups \
      env -C "$WORK" HOME="$WORK" USER=nobody "$@"
  else
    env -C "$WORK" "$@"
  fi
}

remove_server() {
  if [[ -f $WORK/data/postmaster.pid ]]; then
    unprivileged pg_ctl -s -D "$WORK/data" -m immediate stop
  fi
  rm -rf "$WORK"
}

# conda's programs always look in the folder into which they were installed. Its name stands in
# them with zeros behind it, which leave room to put the stage in front.
point_at_stage() {
  local stage=$1 folder=$2
  shift 2
  STAGE=$stage FOLDER=$folder perl -0777 -pi -e \
    'my $room = length $ENV{STAGE}; s/(?<=\0)(\Q$ENV{FOLDER}\E\0)\0{$room}/$ENV{STAGE}$1/g' "$@"
}

# PostgreSQL finds its files relative to its programs. So a copy of those, beside links to the rest
# of the installation, makes a server into which the extension can be installed without any rights.
# The argument is a function that installs it under a folder.
stage_installation() {
  WORK=$(mktemp -d "${TMPDIR:-/tmp}/summaries.XXXXXX")
  trap remove_server EXIT
  local stage=$WORK/install option folder programs
  echo "Building the extension, which takes a minute or two the first time"
  (
    umask 022
    "${1:-install_built}" "$stage"
  )
  programs=$("$PG_CONFIG" --bindir)
  mkdir -p "$stage$programs"
  cp -L "$programs"/{postgres,initdb,psql,pgbench,vacuumdb,pg_*} "$stage$programs"
  for option in --sharedir --pkglibdir; do
    folder=$("$PG_CONFIG" "$option")
    find "$folder" -name bitcode -prune -o ! -xtype d ! -name 'summaries[.-]*' -print0 |
      xargs -0 cp -s --parents -t "$stage"
    [[ $("$stage$programs/pg_config" "$option") != "$folder" ]] ||
      point_at_stage "$stage" "$folder" "$stage$programs"/*
    [[ $("$stage$programs/pg_config" "$option") -ef $stage$folder ]] ||
      die "a copy of the programs in $programs still looks in $folder."
  done
  [[ $EUID -ne 0 ]] || chown -Rh nobody "$WORK"

  # Nothing in the environment may point a client at another server.
  unset PGHOSTADDR PGSERVICE PGOPTIONS PGDATA PGPASSWORD PGCLUSTER PGTZ PGDATESTYLE PGCLIENTENCODING
  export PATH=$stage$programs:$PATH
}

# Arguments are further settings, as name=value.
start_server() {
  [[ -n $WORK ]] || stage_installation
  export PGHOST=$WORK PGPORT=5432 PGUSER=postgres PGDATABASE=postgres
  unprivileged initdb -D "$WORK/data" -U postgres -A trust -E UTF8 --locale=C --no-sync >/dev/null
  printf '%s\n' "listen_addresses=''" "unix_socket_directories='$WORK'" fsync=off \
    shared_buffers=256MB max_wal_size=4GB "$@" >>"$WORK/data/postgresql.conf"
  unprivileged pg_ctl -s -w -D "$WORK/data" -l "$WORK/server.log" start ||
    die "the server did not start: $(cat "$WORK/server.log")"
}

# Runs a file of test/server. The user that runs a server may be unable to read the checkout, so it
# gets a copy.
server_test() {
  local copy=$WORK/tap pgxs
  pgxs=$(dirname "$("$PG_CONFIG" --pgxs)")/..
  rm -rf "$copy"
  mkdir -p "$copy/test" "$copy/src/sql"
  cp -R "$ROOT"/{sql,expected,docs,examples,META.json} "$copy"
  cp -R "$ROOT"/test/{golden,server,shared} "$copy/test"
  cp -R "$ROOT/src/sql/released" "$copy/src/sql"
  [[ $EUID -ne 0 ]] || chown -R nobody "$copy"
  unprivileged env -C "$copy" TESTDIR="$copy" TESTDATADIR="$copy/tmp_check" \
    TESTLOGDIR="$copy/tmp_check/log" TMPDIR="$WORK" PG_REGRESS="$pgxs/test/regress/pg_regress" \
    perl -I "$pgxs/test/perl" "$1" && return
  tail -n 15 "$copy"/tmp_check/log/* | sed 's/^/  /'
  return 1
}
