package stipple.app.develop.occur;

import static stipple.app.develop.occur.OccurModes_Calls.occurMode;
import static stipple.core.buffer.MajorModes_Calls.fundamentalMode;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.buffer.primitives.BufferLifecycle_Calls.renameBuffer;
import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.buffer.search.MatchReplacement_Calls.matchSubstituteReplacement;
import static stipple.core.edit.mark.RegionMark_Calls.regionBounds;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.length;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.loop.ThisCommand.numeric;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Match;
import stipple.core.buffer.MatchData;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.UndoRecorder;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Matching;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.edit.search.Isearch;
import stipple.core.edit.search.SearchPatterns;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.loop.ThisCommand;
import stipple.core.regex.Regex;
import stipple.core.text.RopeBuilder;
import stipple.core.ui.NextError;
import stipple.core.ui.list.ListBuffers;

/** Lists the lines that match a regexp, in a buffer of their own. */
@Feature("replace")
public final class Occur {
    /** How many lines of context `occur' shows around each line; if negative, only before it. */
    @Defvar("0")
    static final String CONTEXT = "list-matching-lines-default-context-lines";
    /** Functions run in the listing when `occur' has found matches. */
    @Defvar
    static final String HOOK = "occur-hook";

    /** The face of the matches in a listing, or nil. */
    @Defvar("match")
    static final String MATCH_FACE = "list-matching-lines-face";
    /** The face of the line numbers in a listing, or nil. */
    @Defvar("shadow")
    static final String PREFIX_FACE = "list-matching-lines-prefix-face";
    /** The face of the headings in a listing; nil leaves them out. */
    @Defvar("underline")
    static final String TITLE_FACE = "list-matching-lines-buffer-name-face";

    private static final String NAME = "*Occur*";

    private final SearchPatterns patterns;
    private final Lisp lisp;
    private final Lazy<ListBuffers> lists;
    private final Buffers buffers;
    private final Caret caret;
    private final Matching matching;
    private final ThisCommand thisCommand;
    private final Isearch isearch;
    private final Search search;
    private final MatchData matchData;
    private final EditPath editPath;

    /** What a listing was made from. The bounds are nil for whole buffers. */
    private record Query(String regexp, Regex regex, long context, List<Buffer> sources, Object bounds) {}

    Occur(
            Lisp lisp,
            SearchPatterns patterns,
            Buffers buffers,
            Caret caret,
            Matching matching,
            ThisCommand thisCommand,
            Isearch isearch,
            Search search,
            MatchData matchData,
            EditPath editPath,
            Lazy<ListBuffers> lists) {
        this.lists = lists;

        this.patterns = patterns;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.matching = matching;
        this.thisCommand = thisCommand;
        this.isearch = isearch;
        this.search = search;
        this.matchData = matchData;
        this.editPath = editPath;
    }

    /**
     * List the lines that match REGEXP, with CONTEXT lines around each. BOUNDS, a list of (START . END), limits it; it is
     * the active region. If CONTEXT is a string, or the prefix argument is C-u alone, collect just the matches.
     */
    @Command(
            name = {"occur", "list-matching-lines"},
            reader = "readOccur",
            keys = "M-s o")
    public void occur(String regexp, @Opt Object context, Object bounds) {
        if (bounds == NIL) {
            Occur_Calls.occur1(lisp, regexp, context, List.of(caret.buffer()));
            return;
        }
        Overlay part = caret.buffer()
                .overlays()
                .add(
                        caret.buffer().clamp(toLong(car(car(bounds)))),
                        caret.buffer().clamp(toLong(cdr(nth(length(bounds) - 1, bounds)))));
        try {
            Occur_Calls.occur1(lisp, regexp, context, List.of(part));
        } finally {
            part.delete();
        }
    }

    /** List the lines of SOURCES that match REGEXP, with CONTEXT as in `occur', in the buffer NAME. SOURCES are buffers, or one overlay. */
    @Defun("occur-1")
    void occur1(String regexp, Object context, List<Object> sources, @Nullable String name) {
        String listing = name == null ? NAME : name;
        if (sources.size() == 1 && sources.get(0) instanceof Overlay part && part.buffer() != null)
            show(regexp, context, List.of(part.buffer()), list(cons(part.start(), part.end())), listing);
        else show(regexp, context, sources.stream().map(buffers::resolve).toList(), NIL, listing);
    }

    /** Read the regexp for `occur', and return it in a list with the context that the prefix argument asks for. */
    @Defun
    List<Object> occurReadPrimaryArgs() {
        boolean collects = thisCommand.prefix() instanceof Cons;
        Object context = collects ? LispString.of("\\&") : thisCommand.prefix();
        return List.of(
                LispString.of(
                        patterns.ask(collects ? "Collect strings matching regexp" : "List lines matching regexp")),
                context);
    }

    /** List the lines that match the search, with CONTEXT lines around each. */
    @Command(value = "P", keys = "isearch-mode-map: M-s o")
    void isearchOccur(@Opt Object context) {
        isearch.withRegexp(regexp -> Occur_Calls.occur(lisp, regexp, context));
    }

    /** List the lines of the buffers SOURCES that match REGEXP, with CONTEXT lines around each. */
    @Command(reader = "readBuffers")
    void multiOccur(List<Object> sources, String regexp, @Opt Object context) {
        Occur_Calls.occur1(lisp, regexp, context, sources);
    }

    /** List the lines that match REGEXP in the buffers whose file names match NAMES; with BY-BUFFER-NAME, whose own names do. */
    @Command(reader = "readMatchingBuffers")
    void multiOccurInMatchingBuffers(String names, String regexp, @Opt boolean byBufferName) {
        List<Buffer> sources = buffers.all();
        sources.removeIf(source -> {
            Object name = byBufferName ? LispString.of(source.name()) : source.value(Buffers.FILE_NAME);
            return name == NIL || !matching.matches(names, name);
        });
        Occur_Calls.occur1(lisp, regexp, NIL, sources);
    }

    /** Make this listing again from the buffers as they are now. */
    @Defun
    void occurRevertFunction(@Opt Object unusedIgnoreAuto, Object unusedNoConfirm) {
        Query query = caret.buffer().attachment(LastQuery.class, unused -> new LastQuery()).query;
        if (query == null) throw LispError.userError("This buffer holds no list of matches");
        long line = caret.buffer().newlinesBetween(1, caret.point());
        fill(caret.buffer(), query);
        caret.goTo(caret.buffer().lineStart(1, line));
    }

    /** Rename this listing after the buffers that it lists, so that the next `occur' leaves it alone. */
    @Command(keys = "occur-mode-map: r")
    void occurRenameBuffer() {
        Query query = caret.buffer().attachment(LastQuery.class, unused -> new LastQuery()).query;
        if (query != null)
            renameBuffer(
                    lisp,
                    "*Occur: "
                            + String.join(
                                    "/",
                                    query.sources().stream().map(Buffer::name).toList()) + "*",
                    true);
    }

    private static final class LastQuery {
        @Nullable
        Query query;
    }

    List<Object> readOccur() {
        List<Object> read = new ArrayList<>(Occur_Calls.occurReadPrimaryArgs(lisp));
        read.add(useRegionP(lisp) ? regionBounds(lisp) : NIL);
        return read;
    }

    List<Object> readBuffers() {
        Object context = thisCommand.prefix();
        return List.of(
                listOf(patterns.askForBuffers()), LispString.of(patterns.ask("List lines matching regexp")), context);
    }

    List<Object> readMatchingBuffers() {
        Object byName = thisCommand.prefix();
        String names = patterns.askWithoutDefault(
                byName == NIL
                        ? "List lines in buffers whose file names match regexp"
                        : "List lines in buffers whose names match regexp");
        return List.of(LispString.of(names), LispString.of(patterns.ask("List lines matching regexp")), byName);
    }

    private void show(String regexp, Object context, List<Buffer> sources, Object bounds, String name) {
        if (regexp.isEmpty()) throw LispError.error("Occur doesn’t work with the empty regexp");
        Regex regex = patterns.typed(regexp);
        Buffer old = buffers.find(name);
        if (old != null && sources.contains(old)) buffers.rename(old, buffers.unusedName(name));
        Buffer listing = buffers.getOrCreate(name);
        listing.setLocal(Buffers.DEFAULT_DIRECTORY, lisp.value(Buffers.DEFAULT_DIRECTORY));
        long count = context instanceof LispString template
                ? collect(listing, regex, template, sources)
                : fill(
                        listing,
                        new Query(
                                regexp,
                                regex,
                                numeric(context == NIL ? lisp.value(CONTEXT) : context),
                                sources,
                                bounds));
        lisp.message("Searched " + SearchPatterns.counted(sources.size(), "buffer", "buffers") + "; "
                + (count == 0 ? "no matches" : SearchPatterns.counted(count, "match", "matches")) + " for \"" + regexp
                + "\"");
        if (count == 0) {
            killBuffer(lisp, listing);
            return;
        }
        displayBuffer(lisp, listing);
        lisp.set(NextError.LAST_BUFFER, listing);
        try (Restore current = buffers.select(listing)) {
            lisp.runHook(HOOK);
        }
    }

    private long collect(Buffer listing, Regex regex, LispString template, List<Buffer> sources) {
        RopeBuilder text = new RopeBuilder();
        long count = 0;
        for (Buffer source : sources) {
            try (Restore current = buffers.select(source)) {
                for (long at = source.begin(); at < source.end(); count++) {
                    Match match = search.forward(source, regex, at, source.end());
                    if (match == null) break;
                    matchData.set(match, source);
                    text.append(matchSubstituteReplacement(lisp, template, true, false, NIL, 0)
                                    .toRope())
                            .append('\n');
                    at = Math.max(match.end(), match.start() + 1);
                }
            }
        }
        replaceAll(listing, () -> fundamentalMode(lisp), LispString.of(text.build()));
        listing.setLocal(EditPath.READ_ONLY, NIL);
        return count;
    }

    private long fill(Buffer listing, Query query) {
        List<LispString> parts = new ArrayList<>();
        String sought = " for \"" + query.regexp() + "\"";
        boolean single = query.sources().size() == 1;
        long matches = 0;
        long lines = 0;
        for (Buffer source : query.sources()) {
            if (!source.isLive()) continue;
            OccurListing found = new OccurListing(lisp, search, source, query.context());
            if (query.bounds() == NIL) found.list(query.regex(), source.begin(), source.end());
            else
                found.list(
                        query.regex(),
                        source.clamp(toLong(car(car(query.bounds())))),
                        source.clamp(toLong(cdr(nth(length(query.bounds()) - 1, query.bounds())))));
            if (found.matches == 0) continue;
            parts.add(title(
                    summary(found.matches, found.lines) + (single ? sought : "") + " in buffer: " + source.name()));
            parts.add(found.text());
            matches += found.matches;
            lines += found.lines;
        }
        if (!single) parts.add(0, title(summary(matches, lines) + " total" + sought + ":"));
        replaceAll(listing, () -> occurMode(lisp), LispString.concat(parts.toArray(new LispString[0])));
        listing.attachment(LastQuery.class, unused -> new LastQuery()).query = query;
        return matches;
    }

    private void replaceAll(Buffer listing, Runnable mode, LispString text) {
        try (Restore current = buffers.select(listing)) {
            mode.run();
            try (Restore silent = editPath.silently(listing)) {
                listing.widen();
                listing.replace(1, listing.end(), text);
            }
            listing.setLocal(UndoRecorder.UNDO_LIST, NIL);
            listing.contents().setModified(false);
            listing.setPoint(1);
        }
    }

    private static String summary(long matches, long lines) {
        return SearchPatterns.counted(matches, "match", "matches")
                + (lines == matches ? "" : " in " + SearchPatterns.counted(lines, "line", "lines"));
    }

    private LispString title(String text) {
        if (!lisp.isTrue(TITLE_FACE)) return LispString.of("");
        return propertize(lisp, text + "\n", lisp.intern("face"), lisp.value(TITLE_FACE), lisp.intern("read-only"), T);
    }

    /** In the list of buffers, list the lines that match REGEXP in those marked with m. */
    @Feature("buff-menu")
    @Command(
            name = "Buffer-menu-multi-occur",
            value = "sList lines matching regexp: ",
            keys = "Buffer-menu-mode-map: M-s a C-o")
    void listMatchesInMarked(String regexp) {
        Occur_Calls.multiOccur(lisp, lists.get().marked(Buffer.class, 0, ">"), regexp);
    }
}
