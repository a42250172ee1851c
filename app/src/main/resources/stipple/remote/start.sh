# The far end of a connection. Requests are lines that start with $mark, which only the editor knows. What goes back
# is frames: any bytes, and then a line with the mark, a kind, a number and some text.

exec 3>&1 4<&0 2>/dev/null
N='
'
given_LC_ALL=$LC_ALL given_TZ=$TZ
given_settings='LC_ALL=$given_LC_ALL TZ=$given_TZ; [ "$LC_ALL" ] || unset LC_ALL; [ "$TZ" ] || unset TZ'
export LC_ALL=C TZ=UTC0
unset CDPATH QUOTING_STYLE BLOCK_SIZE LS_BLOCK_SIZE TIME_STYLE
cd /

frame() { printf '\n%s %s %s %s\n' "$mark" "$1" "$2" "$3" >&3; }

# One line in a named pipe is the right to send.
lock() { [ -z "$work" ] || read -r token <&7; }
unlock() { [ -z "$work" ] || echo >&7; }

answer() {
    request=$1
    shift
    lock
    complaint=$(exec 2>&1 >&3 </dev/null; "$@")
    frame reply "$request" "$? ${complaint##*"$N"}"
    unlock
}

describe() { printf '%s\000' "$HOME" "$PATH" "$terminals"; }

serve() {
    programs=
    for place in /dev/shm "${TMPDIR:-/tmp}" "$HOME" ''; do
        work=${place:+$place/.stipple-$$-$unique}
        [ "$work" ] && mkdir -m 700 "$work" || continue
        mkfifo "$work/lock" && break
        rm -rf "$work"
    done
    if [ "$work" ]; then
        exec 7<>"$work/lock"
        trap 'hang_up; exit' HUP PIPE TERM
    fi
    unlock
    frame ready 0
    while IFS= read -r line; do
        case $line in "$mark "*) eval "${line#* }" ;; esac
    done
    [ -z "$work" ] || hang_up
    exit
}
