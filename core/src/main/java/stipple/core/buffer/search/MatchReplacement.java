package stipple.core.buffer.search;

import static stipple.core.lisp.builtin.Cases_Calls.upcase;
import static stipple.core.lisp.builtin.Cases_Calls.upcaseInitials;
import static stipple.core.lisp.value.Values.toLispString;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.buffer.syntax.SyntaxTables;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.regex.CaseFold;
import stipple.core.regex.SyntaxClass;

/** Puts new text in the place of a match. */
public final class MatchReplacement {
    private final Lisp lisp;
    private final Buffers buffers;
    private final MatchData matchData;
    private final SyntaxTables tables;

    MatchReplacement(Lisp lisp, Buffers buffers, MatchData matchData, SyntaxTables tables) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.matchData = matchData;
        this.tables = tables;
    }

    /**
     * Replace the last match, or its GROUP, with TEXT, and move past that. Unless FIXED-CASE, follow the capitals of the
     * old text. Unless LITERAL, \& in TEXT is the match, \N is its group N and \\ is a backslash. If the match was in
     * STRING, return a changed copy of that.
     */
    @Defun
    public @Nullable @Primitive LispString replaceMatch(
            LispString text, @Opt boolean fixedCase, boolean literal, @Nullable LispString string, int group) {
        Match match = checkedMatch(string, group);
        LispString replacement = expand(match, text, fixedCase, literal, string, group);
        long start = match.start(group);
        long end = match.end(group);
        if (string != null)
            return LispString.concat(
                    string.substring(0, (int) start), replacement, string.substring((int) end, string.length()));
        Buffer buffer = buffers.current();
        if (start == end) {
            buffer.setPoint(start);
            buffer.insertBeforeMarkers(replacement);
        } else {
            buffer.replace(start, end, replacement);
        }
        long newEnd = start + replacement.length();
        buffer.setPoint(newEnd);
        matchData.set(
                match.map(position -> position >= end ? position + newEnd - end : Math.min(position, start)), buffer);
        return null;
    }

    /** Return the text that `replace-match' would put in, given TEXT, FIXED-CASE, LITERAL, STRING and GROUP. */
    @Defun
    public LispString matchSubstituteReplacement(
            LispString text, @Opt boolean fixedCase, boolean literal, @Nullable LispString string, int group) {
        return expand(checkedMatch(string, group), text, fixedCase, literal, string, group);
    }

    private Match checkedMatch(@Nullable LispString string, int group) {
        Match match = matchData.last();
        if (match.groups() == 0) throw LispError.error("‘replace-match’ called before any match found");
        if (group < 0) throw LispError.argsOutOfRange(group, 0, match.groups() - 1);
        if (!match.has(group)) throw LispError.signal("error", "replace-match subexpression does not exist", group);
        long least = string == null ? buffers.current().begin() : 0;
        long most = string == null ? buffers.current().end() : string.length();
        if (match.start(group) < least || match.start(group) > match.end(group) || match.end(group) > most)
            throw LispError.argsOutOfRange(match.start(group), match.end(group));
        return match;
    }

    private LispString expand(
            Match match, LispString text, boolean fixedCase, boolean literal, @Nullable LispString string, int group) {
        LispString expanded = literal ? text : substitute(match, text, string, group);
        return fixedCase ? expanded : inCaseOf(matchData.text(match, group, string), expanded);
    }

    private LispString substitute(Match match, LispString text, @Nullable LispString string, int group) {
        List<LispString> parts = new ArrayList<>();
        int copied = 0;
        for (int at = 0; at < text.length(); at++) {
            if (text.get(at) != '\\') continue;
            int c = ++at < text.length() ? text.get(at) : -1;
            if (c == '?' && string != null) continue;
            if (c != '\\' && c != '&' && (c < '0' || c > '9'))
                throw LispError.error("Invalid use of ‘\\’ in replacement text");
            parts.add(text.substring(copied, c == '\\' ? at : at - 1));
            copied = at + 1;
            int wanted = c == '&' ? group : c - '0';
            if (c != '\\' && match.has(wanted)) parts.add(matchData.text(match, wanted, string));
        }
        if (copied == 0) return text;
        parts.add(text.substring(copied, text.length()));
        return LispString.concat(parts.toArray(new LispString[0]));
    }

    /** The function that gives new text the case of this text, or null if it should be left alone. */
    private LispString inCaseOf(LispString old, LispString text) {
        boolean anyLower = false;
        boolean anyUpper = false;
        boolean anyLongWord = false;
        boolean anyPlainInitial = false;
        boolean inWord = false;
        for (int i = 0; i < old.length(); i++) {
            int c = old.charAt(i);
            boolean lower = CaseFold.isLower(c);
            boolean upper = CaseFold.isUpper(c);
            boolean isWord = tables.classOf(c) == SyntaxClass.WORD;
            anyLower |= lower;
            anyUpper |= upper;
            anyLongWord |= inWord && (lower || upper);
            anyPlainInitial |= !inWord && !upper && (lower || isWord);
            inWord = isWord;
        }
        if (anyLongWord ? !anyLower : anyUpper && !anyPlainInitial) return toLispString(upcase(lisp, text));
        return anyLongWord && !anyPlainInitial ? toLispString(upcaseInitials(lisp, text)) : text;
    }
}
