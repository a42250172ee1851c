package stipple.core.buffer.search;

import static stipple.core.buffer.search.RegexpText_Calls.wordSearchRegexp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;

import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Opt;
import stipple.core.declare.Primitive;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.regex.Regex;

/** The Lisp functions that search the current buffer from point. */
public final class BufferSearches {
    private final Lisp lisp;
    private final Buffers buffers;
    private final Search search;
    private final MatchData matchData;

    private record Query(Object shown, Regex regex, boolean longest) {}

    BufferSearches(Lisp lisp, Buffers buffers, Search search, MatchData matchData) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
        this.matchData = matchData;
    }

    /**
     * Move past the next STRING, or the COUNTth, and return point. The match must end by BOUND. If there is none, signal
     * an error; or return nil if NO-ERROR is t; or move to the bound and return nil if it is anything else.
     */
    @Command("MSearch: ")
    public @Nullable @Primitive Long searchForward(
            LispString string, @Nullable Long bound, Object noError, @Opt(1) long count) {
        return move(
                new Query(string, search.literal(string.toString(), search.foldsCase()), false), bound, noError, count);
    }

    /** Move to the start of the last STRING before point. BOUND, NO-ERROR and COUNT are as in `search-forward'. */
    @Command("MSearch backward: ")
    @Nullable
    Long searchBackward(LispString string, @Nullable Long bound, Object noError, @Opt(1) long count) {
        return searchForward(string, bound, noError, -count);
    }

    /** Move past the next match for REGEXP. BOUND, NO-ERROR and COUNT are as in `search-forward'. */
    @Command(
            name = {"re-search-forward", "search-forward-regexp"},
            value = "sRE search: ")
    public @Nullable @Primitive Long reSearchForward(
            String regexp, @Nullable Long bound, Object noError, @Opt(1) long count) {
        return move(new Query(regexp, search.regexp(regexp), false), bound, noError, count);
    }

    /** Move to the start of the last match for REGEXP before point. BOUND, NO-ERROR and COUNT are as in `search-forward'. */
    @Command(
            name = {"re-search-backward", "search-backward-regexp"},
            value = "sRE search backward: ")
    public @Nullable @Primitive Long reSearchBackward(
            String regexp, @Nullable Long bound, Object noError, @Opt(1) long count) {
        return reSearchForward(regexp, bound, noError, -count);
    }

    /** Search as `re-search-forward' does, but for the longest match at its place. */
    @Command("sPosix search: ")
    @Nullable
    @Primitive
    Long posixSearchForward(String regexp, @Nullable Long bound, Object noError, @Opt(1) long count) {
        return move(new Query(regexp, search.regexp(regexp), true), bound, noError, count);
    }

    /** Search as `re-search-backward' does, but for the longest match at its place. */
    @Command("sPosix search backward: ")
    @Nullable
    Long posixSearchBackward(String regexp, @Nullable Long bound, Object noError, @Opt(1) long count) {
        return posixSearchForward(regexp, bound, noError, -count);
    }

    /** Search as `search-forward' does for WORDS, whatever punctuation lies between them. */
    @Command("sWord search: ")
    @Nullable
    Long wordSearchForward(String words, @Nullable Long bound, Object noError, @Opt(1) long count) {
        return reSearchForward(wordSearchRegexp(lisp, words), bound, noError, count);
    }

    /** Search as `search-backward' does for WORDS, whatever punctuation lies between them. */
    @Command("sWord search backward: ")
    @Nullable
    Long wordSearchBackward(String words, @Nullable Long bound, Object noError, @Opt(1) long count) {
        return BufferSearches_Calls.wordSearchForward(lisp, words, bound, noError, -count);
    }

    /** Search as `word-search-forward' does, but let the last of WORDS be the start of a longer word. */
    @Command("sWord search: ")
    @Nullable
    Long wordSearchForwardLax(String words, @Nullable Long bound, Object noError, @Opt(1) long count) {
        return reSearchForward(wordSearchRegexp(lisp, words, true), bound, noError, count);
    }

    /** Search as `word-search-backward' does, but let the last of WORDS be the start of a longer word. */
    @Command("sWord search backward: ")
    @Nullable
    Long wordSearchBackwardLax(String words, @Nullable Long bound, Object noError, @Opt(1) long count) {
        return BufferSearches_Calls.wordSearchForwardLax(lisp, words, bound, noError, -count);
    }

    /** Return t if the text after point matches REGEXP. */
    @Defun
    public boolean lookingAt(String regexp) {
        return record(matchAtPoint(regexp, false));
    }

    /** Return t if the text after point matches REGEXP, and record the longest match. */
    @Defun
    boolean posixLookingAt(String regexp) {
        return record(matchAtPoint(regexp, true));
    }

    /** Return t if the text after point matches REGEXP, without changing the match data. */
    @Defun
    public boolean lookingAtP(String regexp) {
        return matchAtPoint(regexp, false) != null;
    }

    /** Return t if a match for REGEXP that starts at LIMIT or later ends at point. With GREEDY, extend it backward. */
    @Defun
    public boolean lookingBack(String regexp, @Nullable Long limit, boolean greedy) {
        Buffer buffer = buffers.current();
        long point = buffer.point();
        Regex regex = search.regexp("\\(?:" + regexp + "\\)\\=");
        Match match = search.backward(buffer, regex, point, checkedBound(limit, -1));
        for (Match longer = match; greedy && longer != null; ) {
            match = longer;
            longer = match.start() == buffer.begin()
                    ? null
                    : search.find(buffer, regex, match.start() - 1, match.start() - 1, point, false);
        }
        return record(match);
    }

    private @Nullable Match matchAtPoint(String regexp, boolean longest) {
        Buffer buffer = buffers.current();
        return search.find(buffer, search.regexp(regexp), buffer.point(), buffer.point(), buffer.end(), longest);
    }

    private boolean record(@Nullable Match match) {
        if (match != null) matchData.set(match, buffers.current());
        return match != null;
    }

    private long checkedBound(@Nullable Long bound, long count) {
        Buffer buffer = buffers.current();
        if (bound == null) return count > 0 ? buffer.end() : buffer.begin();
        if (count > 0 ? bound < buffer.point() : bound > buffer.point())
            throw LispError.error("Invalid search bound (wrong side of point)");
        return buffer.clamp(bound);
    }

    private @Nullable Long move(Query query, @Nullable Long bound, Object noError, long count) {
        Buffer buffer = buffers.current();
        long limit = checkedBound(bound, count);
        long at = buffer.point();
        if (count == 0) record(new Match(at, at));
        for (long i = Math.abs(count); i > 0; i--) {
            Match match = search.find(buffer, query.regex(), at, limit, Math.max(at, limit), query.longest());
            if (match == null) {
                if (noError == NIL) throw LispError.signal(Search.FAILED, query.shown());
                if (noError != T) buffer.setPoint(limit);
                return null;
            }
            record(match);
            long next = count > 0 ? match.end() : match.start();
            if (next == at) break;
            at = next;
        }
        buffer.setPoint(at);
        return at;
    }
}
