# shellcheck shell=bash
# Runs tests, goes on after a failure, and counts them. ONLY chooses among them by name, and LABEL
# goes before each name that is printed.

passed=0 failed=0 skipped=0
LABEL=

is_chosen() { SECONDS=0 && [[ $1 =~ ${ONLY:-.} ]]; }

skip() {
  echo "skipped $LABEL$1: $2"
  skipped=$((skipped + 1))
}

# Counts a command as one test, and shows its output if it fails.
check() {
  local name=$1
  shift
  is_chosen "$name" || return 0
  if "$@" >"$WORK/output" 2>&1; then
    echo "ok      $LABEL$name, $SECONDS s"
    passed=$((passed + 1))
  else
    echo "FAILED  $LABEL$name"
    cat "$WORK/output"
    failed=$((failed + 1))
  fi
}

# Counts the tests of a runner by its lines that match a pattern for a pass, and one for a failure.
# A pass that ends in "# skip reason", as in TAP, is a skip. A runner that fails without naming a
# test, as in a crash, counts as one failure.
count() {
  local name=$1 pass=$2 fail=$3 status=0 good bad reasons reason
  shift 3
  is_chosen "$name" || return 0
  "$@" >"$WORK/output" 2>&1 || status=$?
  mapfile -t reasons < <(grep -aE "$pass" "$WORK/output" | sed -n 's/.*# skip //p')
  good=$(($(grep -acE "$pass" "$WORK/output" || true) - ${#reasons[@]}))
  bad=$(grep -acE "$fail" "$WORK/output" || true)
  if ((bad == 0 && (status != 0 || good + ${#reasons[@]} == 0))); then bad=1; fi
  passed=$((passed + good)) failed=$((failed + bad))
  if ((bad > 0)); then
    echo "FAILED  $LABEL$name ($bad of $((good + bad)))"
    grep -avE "$pass|^\[ RUN |^\[-+\]|^$" "$WORK/output" || true
  elif ((good > 0)); then
    echo "ok      $LABEL$name ($good), $SECONDS s"
  fi
  for reason in "${reasons[@]}"; do skip "$name" "$reason"; done
}

count_tap() { count "$1" '^ok [0-9]' '^not ok [0-9]' "${@:2}"; }
