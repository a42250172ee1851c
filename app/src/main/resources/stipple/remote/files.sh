# Questions about files. Answers are records of fields that end in NUL; KnownFiles reads them.

fail() { printf '%s\n' "$1" >&2; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }
taken() { [ -e "$1" ] || [ -h "$1" ]; }
checksum() { if has cksum; then cksum; else md5sum; fi; }

if stat -c %f / >/dev/null 2>&1; then
    format='///%f %h %u %g %s %i %d %X %Z %Y %y|%U|%G|%n' stat=-c
elif stat -f %Xp / >/dev/null 2>&1; then
    format='///%Xp %l %u %g %z %i %d %a %c %m %Fm|%Su|%Sg|%N' stat=-f
else
    stat=
fi

# Where times come only in whole seconds or minutes, a checksum tells versions apart.
coarse=yes
case $([ "$stat" ] && stat $stat "$format" / /dev/null "$HOME" 2>/dev/null) in
    *[0-9].*[1-9][0-9][0-9][0-9]" +0000|"* | *[0-9].[0-9][0-9][1-9]*"|"*) coarse= ;;
esac

# OPTION NAME...
statuses() {
    follow=$1
    shift
    if [ -z "$stat" ]; then
        for each; do listed "$each"; done
    elif [ $# -lt 100 ]; then
        stat $follow $stat "$format" "$@"
    else
        printf '%s\000' "$@" | xargs -0 stat $follow $stat "$format"
    fi 2>/dev/null
    printf '\000'
}

listed() {
    set -f
    set -- $(ls -ldni $follow "$1")
    set +f
    case $6 in *,) set -- "$1" "$2" "$3" "$4" "$5" 0 "$8" "$9" "${10}" ;; esac
    [ $# -lt 9 ] || printf '///ls %s %s %s %s %s %s %s %s %s|||%s\n' "$1" "$2" "$3" "$4" "$5" "$6" "$7" "$8" "$9" "$each"
}

# Prints where a link leads, and a newline.
if has readlink; then
    target() { readlink "$1"; }
else
    target() { shown=$(ls -ld "$1"; echo .); shown=${shown%.}; printf %s "${shown#*"$1 -> "}"; }
fi

absent() {
    above=${1%/*}
    while [ "$above" ] && [ ! -e "$above" ]; do above=${above%/*}; done
    if [ ! -d "$above/" ]; then why=file; elif [ -x "$above/" ]; then why=missing; else why=denied; fi
    printf 'M\000%s\000%s\000' "$1" $why
}

facts() {
    links=
    for each; do
        if [ -h "$each" ]; then
            links=yes
            printf 'T\000%s\000' "$each"
            target "$each"
            printf '\000'
        elif [ ! -e "$each" ]; then
            absent "$each"
            continue
        fi
        rights=
        [ -r "$each" ] && rights=r
        [ -w "$each" ] && rights=${rights}w
        [ -x "$each" ] && rights=${rights}x
        printf 'A\000%s\000%s\000' "$each" "$rights"
    done
    printf 'S\000'
    statuses '' "$@"
    [ "$links" ] || return 0
    printf 'F\000'
    statuses -L "$@"
}

# Sets real to the name with no link in it, or to nothing if the links go round.
resolve() {
    rest=$1/ real= followed=0
    while [ "$rest" ]; do
        part=${rest%%/*} rest=${rest#*/}
        case $part in
            '' | .) continue ;;
            ..) real=${real%/*}; continue ;;
        esac
        if [ ! -h "$real/$part" ]; then real=$real/$part; continue; fi
        followed=$((followed + 1))
        if [ $followed -gt 40 ]; then real=; return; fi
        part=$(target "$real/$part"; echo .)
        case $part in /*) real= ;; esac
        rest=${part%?.}/$rest
    done
    real=${real:-/}
}

# NAME OTHER...: all about a resolved name, and the plain facts of the others.
report() {
    printf 'R\000%s\000%s\000' "$1" "$real"
    facts "$@" "${real:-/}"
    [ "$coarse" ] && [ -f "$1" ] && [ -r "$1" ] || return 0
    printf 'K\000%s\000%s\000' "$1" "$(checksum <"$1")"
}

look() { resolve "$1"; report "$1"; }

# All that a visit or a save is going to ask about a file.
survey() {
    resolve "$1"
    up=$1
    while [ "$up" ]; do
        up=${up%/*}
        set -- "$@" "${up:-/}" "$up/.git" "$up/.hg" "$up/.dir-locals.el" "$up/.editorconfig"
        for each in "$up/.dir-locals.el" "$up/.editorconfig"; do
            [ "$each" != "$1" ] && [ -f "$each" ] && [ -r "$each" ] || continue
            printf 'C\000%s\000' "$each"
            dd if="$each" bs=65536 count=1 2>/dev/null | tr -d '\000'
            printf '\000'
        done
    done
    if [ "$real" ]; then
        up=${real%/*}
        set -- "$@" "${up:-/}" "$up/.#${real##*/}" "$real~" "$real".~*~
        printf 'P\000%s\000' "$real.~"
        stems "$real"
        for each in "${beside}new" "${refuge}new" ''; do [ -f "$each" ] && break; done
        printf 'I\000%s\000%s\000' "$real" "$each"
    fi
    report "$@"
}

list() {
    [ -d "$1" ] && [ -r "$1" ] && [ -x "$1" ] || { look "$1"; return; }
    printf 'P\000%s\000' "${1%/}/"
    resolve "$1"
    report "$1" "${1%/}"/* "${1%/}"/.[!.]* "${1%/}"/..?*
}

# NAME LARGEST. The status comes first, so a change during the reading shows as a change afterwards.
fetch() {
    look "$1"
    [ -f "$1" ] && [ -r "$1" ] || return 0
    [ -z "$(find "$real" -prune -size +"$2"c)" ] || fail 'File too large to fetch'
    printf 'D\000'
    cat "$1"
}

home_of() { eval "printf %s ~$1"; }
