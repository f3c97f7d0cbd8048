# What the tests of the shell scripts share.
# shellcheck shell=bash
passed=0 failed=0

# Runs a command as the check named $1.
check() {
  if "${@:2}"; then
    passed=$((passed + 1))
  else
    failed=$((failed + 1))
    echo "FAILED: $1" >&2
  fi
}

# Succeeds as soon as the command does, which has a minute to.
eventually() {
  local deadline=$((SECONDS + 60))
  until "$@"; do
    [ "$SECONDS" -lt "$deadline" ] || return
    sleep 0.05
  done
}

not() {
  ! "$@"
}

# Prints the totals under the name $1, and fails if a check did.
report() {
  echo "$1: $passed passed, $failed failed"
  [ "$failed" = 0 ]
}
