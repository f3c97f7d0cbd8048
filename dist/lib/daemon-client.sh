# The daemon's client, which bin/nearfind loads. A search that the daemon serves forks for stat and
# sleep, and for dd unless its output is short. dev.nearfind.cli.daemon.ClientConnection describes
# the messages.
# The output of a program never comes by $(...), for which dash copies the whole shell. For a plain
# command it uses vfork, which takes half the time.
# shellcheck shell=sh disable=SC3013,SC3043,SC3067 # -ef, -O and local are in every sh in use
# shellcheck disable=SC2034,SC2154 # variables are shared with bin/nearfind

# Sets $daemon to the prefix of the daemon's files, which differs for each install and Java. It
# fails unless their folder is this user's own, has mode 0700 and is not a link.
find_daemon() {
  local key uid mode install_inode java_inode runtime="${XDG_RUNTIME_DIR:-${TMPDIR:-/tmp}}"
  [ -r /proc/self/status ] && [ -z "${runtime%%/*}" ] || return
  while read -r key uid _; do [ "$key" != Uid: ] || break; done </proc/self/status
  runtime=$runtime/nearfind-$uid
  [ -e "$runtime" ] || mkdir -m 700 "$runtime" 2>/dev/null || [ -e "$runtime" ] || return
  # The here-document is only a pipe for the output of stat: a mode in hex and an inode a folder.
  {
    LC_ALL=C stat -c '%f %d.%i' "$runtime" "$install/." "$java_home/." >>/proc/self/fd/3 &&
      { read -r _ && read -r mode _ && read -r _ install_inode && read -r _ java_inode; } <&3
  } 2>/dev/null 3<<END || return

END
  case $mode in
    41c0 | 45c0) [ -O "$runtime" ] && daemon=$runtime/$install_inode-$java_inode ;;
    *) false ;;
  esac
}

# A process id may have been reused, but only the daemon works in the daemon's folder.
daemon_lives() {
  [ "/proc/$pid/cwd" -ef "$folder" ]
}

# The shell cannot read with a timeout. So a sleep holds the replies open, and a read ends with it.
start_timer() {
  { LC_ALL=C sleep 1 >/dev/null 5>&- 6>&- 9>&- & } 3<>"$slot/reply" && timer=$!
}

# It does not wait for the sleep to end, so that dd can start meanwhile.
stop_timer() {
  [ -z "$timer" ] || kill -9 "$timer"
  stopped_timer=${timer:-$stopped_timer} timer=''
}

reap_timer() {
  [ -z "$stopped_timer" ] || wait "$stopped_timer"
}

# Ends the client by the signal $1, and its dd with it.
end_by() {
  kill -9 "$copier"
  trap - "$1"
  kill -s "$1" $$
}

# Copies the output, and tells the daemon how that went. The daemon sends nothing until then, so
# the pipe of its replies can carry what dd has to say: its error, and the bytes that it copied.
# dd runs in the background because a shell holds back signals while a command runs in front.
copy_output() {
  local copier status line reason='' bytes=''
  LC_ALL=C dd bs=65536 <&8 >&6 2>>/proc/self/fd/7 9>&- &
  copier=$!
  trap 'end_by INT' INT
  trap 'end_by TERM' TERM
  trap 'end_by HUP' HUP
  echo "copying $copier" >&9
  wait "$copier"
  status=$?
  trap - INT TERM HUP
  if printf '\nend\n' >>/proc/self/fd/7; then
    while read -r line && [ "$line" != end ]; do
      case $line in
        *': '*) reason=${line##*: } ;;
        [0-9]*' byte'*) bytes=${line%% *} ;;
      esac
    done <&7
  fi
  if [ -n "$bytes" ]; then printed=$((printed + bytes)); else uncounted=1; fi
  echo "copied $status $reason" >&9
}

# Succeeds if the daemon died for lack of memory, perhaps through another's search. It then sets
# $handover, with which a cold run prints only the rest: see dev.nearfind.cli.console.ResumedOutput.
can_resume() {
  local sent checksum cause
  { read -r sent checksum && read -r cause; } <&4 || return
  [ "$cause" = out-of-memory ] && [ -z "$uncounted" ] && handover=$printed:$sent:$checksum
}

# Relays one command and exits with its status, or returns if it must run cold. Descriptors:
# 4 the claim, 5 standard error, 6 standard output, 7 replies, 8 output, 9 requests.
relay() {
  local message timer='' stopped_timer='' pinged='' printed=0 uncounted=''
  exec 3>&- 4<"$slot/claim"
  echo "$$ $# $terminals" >&9
  start_timer || return
  while :; do
    if IFS= read -r message <&7; then
      [ "$message" != alive ] || { pinged='' && continue; }
      stop_timer
      case $message in
        out) copy_output ;;
        text*)
          message=${message#text }
          printf %b "${message#* }" >&6 && printed=${message%% *}
          echo "printed $?" >&9
          ;;
        err*)
          [ ! -t 5 ] || trap 'printf "\r\033[K" >&5; exit 130' INT # Erases a progress bar.
          printf %b "${message#err }" >&5
          ;;
        exit*) reap_timer; exit "${message#exit }" ;;
        *) reap_timer; return ;;
      esac
    elif [ -z "$timer" ]; then
      can_resume && return
      fail 'the daemon died during the search, so the results are incomplete' 2>&5
    else
      wait "$timer"
      daemon_lives || return
      # It is hung. Clearing its address saves later commands the wait.
      [ -z "$pinged" ] || { true >"$daemon.address"; return; }
      echo ping >&9
      pinged=1
      start_timer || return
    fi
  done
}

# Runs the command in a free slot of the daemon, if there is one. Each pipe is first opened for
# writing too, because opening it only for reading would wait for a writer.
use_slot() {
  local slot
  set -C
  for slot in "$folder"/slot.* ''; do
    [ -n "$slot" ] && true 2>/dev/null >"$slot/claim" && break
  done
  set +C
  [ -n "$slot" ] || return
  trap '' PIPE
  # shellcheck disable=SC2094
  relay "$@" 5>&2 2>/dev/null 6>&1 3<>"$slot/reply" 7<"$slot/reply" \
    4<>"$slot/output" 8<"$slot/output" 9<>"$slot/request"
  trap - PIPE INT
}

# Notes the time of this search, and succeeds if the last one was less than five minutes ago.
is_repeat_search() {
  local now last=''
  IFS=. read -r now _ </proc/uptime || return
  read -r last <"$daemon.last-search"
  echo "$now" >"$daemon.last-search"
  [ "$last" -le "$now" ] && [ "$last" -gt $((now - 300)) ]
} 2>/dev/null

# Exits if the daemon has run the command. Else it may set $daemon_use to start.
ask_daemon() {
  local pid folder
  if read -r pid folder 2>/dev/null <"$daemon.address" && daemon_lives; then
    use_slot "$@"
  elif is_repeat_search; then
    daemon_use=start
  fi
}
