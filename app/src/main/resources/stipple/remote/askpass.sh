# Runs ssh with the given arguments, so that its questions reach the editor whichever machine it runs on.
# A courier passes each one on as a frame, and hands back the next line of input. ssh reads no input until it is in.
exec 3<&0
for place in "$XDG_RUNTIME_DIR" "${TMPDIR:-/tmp}" "$HOME"; do
    private=$place/.stipple-ask-$$-$unique
    [ -d "$place" ] && mkdir -m 700 "$private" 2>/dev/null || continue
    printf '%s\n' '#!/bin/sh' \
        'text=$(printf %s "$1" | tr "\n" "\037")' \
        'printf "%s\n" "$PPID $$ ${SSH_ASKPASS_PROMPT:-answer} $text" >"${0%/*}/question"' \
        '[ "$SSH_ASKPASS_PROMPT" = none ] || exec head -n 1 "${0%/*}/answer"' >"$private/ask"
    chmod 700 "$private/ask"
    [ -x "$private/ask" ] && mkfifo "$private/question" "$private/answer" && break
    rm -rf "$private"
done
if [ -d "$private" ]; then
    while read -r client asker kind text <"$private/question"; do
        printf '\n%s ask 0 %s %s\n' "$unique" "$kind" "$text"
        [ "$kind" = none ] && continue
        IFS= read -r text <&3 || { kill "$client" "$asker"; break; }
        printf '%s\n' "$text" >"$private/answer"
    done 2>/dev/null &
    trap 'kill $! 2>/dev/null; rm -rf "$private"' EXIT
    trap : HUP PIPE TERM
    # Before OpenSSH 8.4, only a display makes ssh use the program.
    export SSH_ASKPASS="$private/ask" SSH_ASKPASS_REQUIRE=force DISPLAY="${DISPLAY:-:}"
fi
ssh "$@" 3<&-
exit
