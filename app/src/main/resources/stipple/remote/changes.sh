# Changes to files.

if [ "$(echo ab | head -c 1 2>/dev/null)" = a ]; then
    take() { head -c "$1"; }
else
    take() { dd bs=1 count="$1" 2>/dev/null; }
fi

# SIZE COMMAND...: gives the command the bytes that follow the request, and uses them all up whatever it does.
receive() {
    size=$1
    shift
    trap '' HUP INT PIPE TERM
    { [ "$size" = 0 ] || take "$size" <&4; } | { ("$@"); outcome=$?; cat >/dev/null; exit $outcome; }
}

size_of() { set -f; set -- $(ls -ldnL "$1"); set +f; echo "$5"; }
owners_of() { set -f; set -- $(ls -ldn "$1"); set +f; echo "$1 $3 $4"; }
cut_at() { dd if=/dev/null of="$1" bs=1 seek="$2" 2>/dev/null; }
flush() { [ -z "$durable" ] || ! has sync || sync "$1"; }

# Sets beside and refuge to the two starts that the names of a file's working copies may have.
stems() {
    base=${1##*/}
    [ ${#base} -le 200 ] || { base=$(printf %s "$base" | checksum); base=${base%% *}; }
    beside=${1%/*}/.$base.stipple-
    refuge=${XDG_STATE_HOME:-$HOME/.local/state}/stipple/saving
    if [ -d "$refuge" ]; then sum=$(printf %s "$1" | checksum); base=$base.${sum%% *}; fi
    refuge=$refuge/$base.stipple-
}

private_copy() { rm -f "$2" && (umask 077; set -C; cat "$1" >"$2") && touch -r "$1" "$2"; }

# FILE BACKUP. Saving matters more than the backup, whose absence the editor can see.
copy_backup() { [ -z "$2" ] || private_copy "$1" "$2" 2>/dev/null || rm -f "$2" 2>/dev/null; return 0; }

# Gives the draft the file's owner, modes, access lists and attributes, if that can be done and checked.
stands_in() {
    [ -z "$(find "$file" -prune -links +1)" ] &&
        cp --attributes-only --preserve=mode,ownership,xattr "$file" "$draft" 2>/dev/null &&
        [ "$(owners_of "$file")" = "$(owners_of "$draft")" ]
}

# A folder may be all that keeps others from the file, so a backup elsewhere is a private copy.
replace() {
    if [ "${backup%/*}" = "${file%/*}" ] && rm -f "$backup" 2>/dev/null && ln "$file" "$backup" 2>/dev/null; then
        mv -f "$draft" "$file" 2>/dev/null || { rm -f "$backup"; return 1; }
    else
        copy_backup "$file" "$backup"
        mv -f "$draft" "$file" 2>/dev/null
    fi
}

# Cutting comes last, so that putting the old contents back needs no new space.
fill() { cat "$1" 1<>"$file" && cut_at "$file" "$(size_of "$1")" && flush "$file"; }

# Writes into the very file, once both versions are safe on its machine.
overwrite() {
    private_copy "$file" "${stem}old" && flush "${stem}old" && mv -f "$draft" "${stem}new" ||
        { rm -f "${stem}old"; exit 1; }
    [ -w "$file" ] || chmod u+w "$file" || { rm -f "${stem}old" "${stem}new"; exit 1; }
    access=$(owners_of "$file")
    if fill "${stem}new"; then
        copy_backup "${stem}old" "$backup"
        written=yes
    elif cmp -s "${stem}old" "$file" || fill "${stem}old"; then
        touch -r "${stem}old" "$file" 2>/dev/null
        written=
    else
        fail "Writing failed, and the old contents are in ${stem}old"
    fi
    # Writing clears the set-id bits.
    case $modes in 0[2367]??) [ "$access" = "$(owners_of "$file")" ] ;; *) false ;; esac ||
        chmod "$modes" "$file" 2>/dev/null
    rm -f "${stem}old" "${stem}new"
    [ "$written" ] || exit 1
}

# FILE BACKUP MODES DURABLE VISITED-NAME UNPROTECTED. The file is not touched until all of the new contents have come.
save() {
    file=$1 backup=$2 modes=$3 durable=$4
    stems "$file"
    stem=$beside
    if [ -e "$file" ]; then
        [ -f "$file" ] || fail 'Not a regular file'
        if [ "$6" ]; then
            stem=${work:?No writable temporary directory}/
        elif [ ! -w "${file%/*}/" ]; then
            (umask 077; mkdir -p "${refuge%/*}") 2>/dev/null && [ -w "${refuge%/*}" ] ||
                fail "No refuge in ${refuge%/*}"
            stems "$file"
            stem=$refuge
        fi
    fi
    draft=${stem}tmp$$
    rm -f "$draft"
    mask=$(umask)
    [ -z "$modes" ] || umask 077
    set -C
    exec 5>"$draft"
    set +C
    umask "$mask"
    trap 'rm -f "$draft"' EXIT
    cat >&5 || exit
    exec 5>&-
    [ "$(size_of "$draft")" = "$size" ] || fail 'The contents were cut short'
    if [ ! -e "$file" ]; then
        { [ -z "$modes" ] || chmod "$modes" "$draft"; } && flush "$draft" && mv -f "$draft" "$file" || exit
    else
        flush "$draft" || exit
        [ "$stem" = "$beside" ] && stands_in && [ "$(size_of "$draft")" = "$size" ] && replace ||
            { chmod 600 "$draft"; [ "$(size_of "$draft")" = "$size" ] || fail 'The contents were cut short'; overwrite; }
    fi
    flush "${file%/*}/" 2>/dev/null
    rm -f "${beside}new" "${beside}old" "${refuge}new" "${refuge}old" 2>/dev/null
    survey "$5"
    [ -z "$backup" ] || facts "$backup"
}

write_at() { { [ "$2" = 0 ] || dd if=/dev/null bs=1 seek="$2" conv=notrunc 2>/dev/null; cat; } 1<>"$1"; }

# FILE DURABLE REFUSE-LINK
append() {
    durable=$2
    [ -e "$1" ] || fail 'No such file or directory'
    [ "$3" ] && [ -h "$1" ] && fail 'Too many levels of symbolic links'
    before=$(size_of "$1")
    cat >>"$1" && [ "$(size_of "$1")" -ge $((before + size)) ] && flush "$1" && return
    cut_at "$1" "$before"
    exit 1
}

vacant() { ! taken "$1" || fail 'File exists'; }
create() { vacant "$1"; [ -z "$2" ] || umask 077; set -C; true >"$1"; }
make_directory() { [ -z "$2" ] || umask 077; mkdir "$1"; }
hard_link() { vacant "$2"; ln "$1" "$2"; }
symbolic_link() { vacant "$1"; ln -s -- "$2" "$1"; }
publish() { durable=yes; flush "$1" && rename "$1" "$2"; }

delete() {
    taken "$1" || { absent "$1" >/dev/null; [ $why != denied ] || fail 'Permission denied'; return 0; }
    if [ -d "$1" ] && [ ! -h "$1" ]; then rmdir "$1"; else rm -f "$1"; fi && printf deleted
}

# mv would move the file into a directory that has the new name.
rename() {
    taken "$1" || fail 'No such file or directory'
    [ "$1" != "$2" ] || return 0
    if [ -d "$2" ]; then
        if [ -h "$2" ]; then rm -f "$2"; elif [ -d "$1" ]; then rmdir "$2"; else fail 'Is a directory'; fi || exit
    fi
    mv -f "$1" "$2"
}

# FILE OPTIONS PRECISE WHOLE-SECONDS
set_time() {
    taken "$1" || fail 'No such file or directory'
    touch -c $2 -d "$3" "$1" 2>/dev/null || touch -c $2 -t "$4" "$1"
}
