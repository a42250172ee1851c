# Programs share the connection, so that nobody logs in twice. Each has a folder of named pipes, and helpers that
# turn its output into frames and requests into its input.

if has setsid; then
    # The second setsid has to fork. With & instead, the program could never be interrupted.
    detach() { setsid setsid "$@"; }
    session=setsid
else
    detach() { set -m 2>/dev/null; "$@" & }
    session=
fi

case $(script -V 2>/dev/null </dev/null) in *util-linux*) terminals=yes ;; *) terminals= ;; esac

# The editor gives leave for each chunk after the first sixteen.
relay() {
    exec <"$job/$1" 5<>"$job/more-$1" 6>&- 9>&-
    sent=0
    while dd bs=65536 count=1 >"$job/chunk-$1" && [ -s "$job/chunk-$1" ]; do
        lock
        cat "$job/chunk-$1" >&3
        frame "$1" "$number"
        unlock
        sent=$((sent + 1))
        [ $sent -lt 16 ] || { read -r leave <&5 && [ "$leave" = more ]; } || break
    done
    : >"$job/helper-$1.done"
    lock
    frame "end-$1" "$number"
    unlock
}

# Each line is a format for printf, and an empty one ends the input.
feed() {
    trap : PIPE
    exec >"$job/in"
    while IFS= read -r text <&6 && [ "$text" ] && printf "$text"; do
        lock
        frame fed "$number"
        unlock
    done
    exec >/dev/null
    # It stays until it is killed, so that its number cannot come to mean another process.
    while read -r text <&6; do :; done
}

supervise() {
    relay out &
    echo $! >"$job/helper-out"
    relay err &
    echo $! >"$job/helper-err"
    feed &
    echo $! >"$job/helper-in"
    read -r status <&9
    lock
    kill -9 $!
    wait $!
    : >"$job/leader"
    : >"$job/helper-in.done"
    frame exit "$number" "$status"
    unlock
    wait
    rm -rf "$job"
}

use_path() { [ -z "$programs" ] || PATH=$programs; }

# NUMBER SCRIPT TERMINAL-SETTINGS. Prints the program's process and terminal.
start() {
    [ "$work" ] || fail 'No writable temporary directory'
    number=$1 job=$work/$1
    mkdir "$job" && cd "$job" && mkfifo in out err more-out more-err feed status started || exit
    if [ "$3" ]; then
        announce="stty $3"'; echo "$$ $PPID $(tty)" 1<>started'
        runner='STIPPLE_SHELL=$SHELL SHELL=/bin/sh exec script -qefc "SHELL=\$STIPPLE_SHELL; unset STIPPLE_SHELL; exec /bin/sh ./run" /dev/null'
    else
        announce='echo "$$ $PPID" 1<>started' runner="exec $session /bin/sh ./run"
    fi
    printf '%s\n' "$announce" "$2" >run || exit
    exec 5<>started 6<>feed 9<>status
    (exec >/dev/null 2>&1; supervise) &
    echo $! >helper-supervisor
    (
        exec >/dev/null 2>&1 3>&- 4<&- 5<&- 6<&- 7<&- 9<&-
        eval "$given_settings"
        use_path
        detach /bin/sh -c "($runner <in >out 2>err); echo \$? 1<>status; echo 0 1<>started"
    )
    read -r leader <&5
    echo "$leader" >leader
    printf %s "$leader"
}

# NUMBER PIPE LINE
post() { printf '%s\n' "$3" 1<>"$work/$1/$2"; }

find_leader() { read -r leader parent terminal <"$work/$1/leader" && [ "$leader" -gt 1 ]; }

# Prints the group that has a program's terminal.
foreground() {
    find_leader "$1" || return 0
    if read -r line <"/proc/$leader/stat"; then
        set -- ${line##*) }
        echo "$6"
    else
        ps -o tpgid= -p "$leader"
    fi 2>/dev/null
}

# NUMBER SIGNAL REACH
signal() {
    find_leader "$1" || return 0
    group=$leader
    [ "$3" = JOB ] && [ "$terminal" ] && group=$(foreground "$1")
    [ "$3" != PROCESS ] && [ $((group + 0)) -gt 1 ] && kill -"$2" -$((group + 0)) || kill -"$2" "$leader"
    # script stops when its child does.
    [ -z "$terminal" ] || kill -CONT "$parent"
}

resize() { find_leader "$1" && [ "$terminal" ] && stty columns "$2" rows "$3" <"$terminal"; }

# PROGRAM DIRECTORY
find_program() {
    use_path
    case $1 in
        /*) set -- "$1" ;;
        */*) set -- "${2%/}/$1" ;;
        *)
            wanted=$1 IFS=:
            set -f --
            for place in $PATH; do set -- "$@" "$place/$wanted"; done
            ;;
    esac
    for each; do [ -f "$each" ] && [ -x "$each" ] && printf %s "$each" && break; done
    return 0
}

own_path() { "${SHELL:-/bin/sh}" -l -c 'printf "\n%s" "$PATH"' 2>/dev/null 3>&- 4<&- 7<&-; }

hang_up() {
    trap '' HUP PIPE TERM
    for job in "$work"/*/; do
        job=${job%/}
        signal "${job##*/}" HUP GROUP
        for helper in "$job"/helper-*; do
            [ ! -e "$helper.done" ] && read -r helper <"$helper" && kill -9 "$helper"
        done
    done
    rm -rf "$work"
}
