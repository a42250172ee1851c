package stipple.app.kit.xref;

import static stipple.core.buffer.MatchData_Calls.setMatchData;
import static stipple.core.buffer.search.MatchReplacement_Calls.replaceMatch;
import static stipple.core.edit.search.ReplacePrompts_Calls.queryReplaceReadArgs;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.loop.EventReading_Calls.readKey;
import static stipple.core.minibuffer.TextReading_Calls.readRegexp;
import static stipple.core.minibuffer.TextReading_Calls.readString;
import static stipple.core.window.BufferSwitching_Calls.popToBufferSameWindow;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Match;
import stipple.core.buffer.Overlay;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.regex.Regex;
import stipple.core.ui.Location;
import stipple.core.ui.Locations;

/** Replaces the matches that items stand for, asking about each. */
@Feature("xref")
final class MatchReplacing {
    private static final String HELP =
            "y replaces, n skips, ! does this file, Y does all, N skips this file, . does one and stops, q stops: ";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Search search;
    private final XrefItems items;
    private final PlaceList list;
    private final Locations locations;

    private record Stretch(Marker start, Marker end) {}

    MatchReplacing(Lisp lisp, Buffers buffers, Search search, XrefItems items, PlaceList list, Locations locations) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
        this.items = items;
        this.list = list;
        this.locations = locations;
    }

    /** Replace with TO each listed match that the regexp FROM matches whole, asking first. FROM is asked for only with a prefix argument. */
    @Command(reader = "readReplacement", keys = PlaceList.KEY + "r")
    void xrefQueryReplaceInResults(String from, String to) {
        replace(list.items(), from, to, false);
    }

    List<Object> readReplacement() {
        Object from = lisp.isTrue("current-prefix-arg")
                ? readRegexp(lisp, "Query-replace (regexp)", ".*")
                : LispString.of(".*");
        return List.of(from, readString(lisp, "Query-replace matches with: "));
    }

    /** Replace the uses of the identifier FROM with TO, asking about each. */
    @Command(reader = "readRenaming")
    void xrefFindReferencesAndReplace(LispString from, String to) {
        Object found = lisp.call("xref-backend-references", lisp.call("xref-find-backend"), from);
        if (found == NIL) throw LispError.userError("No references found for: " + from);
        replace(toList(found), ".*", to, true);
    }

    List<Object> readRenaming() {
        return queryReplaceReadArgs(lisp, "Query replace identifier", false, true)
                .subList(0, 2);
    }

    private void replace(List<Object> found, String from, String to, boolean literal) {
        Regex regex = search.regexp(from, false);
        Map<Buffer, List<Stretch>> stretches = stretches(found);
        if (stretches.isEmpty()) throw LispError.userError("There are no matches here to replace");
        long count = 0;
        Overlay highlight = new Overlay(false, false).put(lisp.intern("face"), lisp.intern("query-replace"));
        try {
            int answer = 0;
            for (Map.Entry<Buffer, List<Stretch>> file : stretches.entrySet()) {
                Buffer buffer = file.getKey();
                if (answer == '!' || answer == 'N') answer = 0;
                for (Stretch stretch : file.getValue()) {
                    if (answer == 'q' || answer == '.' || answer == 'N') break;
                    lisp.pollQuit();
                    locations.visit(stretch.start, shown -> popToBufferSameWindow(lisp, shown));
                    long end = buffer.clamp(stretch.end.position());
                    Match match = search.lookingAt(buffer, regex, buffer.point(), end);
                    if (match == null || match.end() != end) continue;
                    highlight.move(buffer, match.start(), end);
                    if (answer != '!' && answer != 'Y') answer = ask(buffer.text(match.start(), end), to);
                    if ("y!Y.".indexOf(answer) < 0) continue;
                    List<Object> bounds = new ArrayList<>();
                    for (int group = 0; group < match.groups(); group++)
                        bounds.addAll(
                                match.has(group) ? List.of(match.start(group), match.end(group)) : List.of(NIL, NIL));
                    setMatchData(lisp, listOf(bounds));
                    replaceMatch(lisp, to, true, literal);
                    count++;
                }
            }
        } finally {
            highlight.delete();
            for (List<Stretch> some : stretches.values())
                for (Stretch stretch : some) {
                    stretch.start.clear();
                    stretch.end.clear();
                }
        }
        lisp.message("Replaced " + count + (count == 1 ? " occurrence" : " occurrences"));
    }

    /** Every place is found before the first changes, which would hide the others on its line. */
    private Map<Buffer, List<Stretch>> stretches(List<Object> found) {
        Map<Buffer, List<Stretch>> all = new LinkedHashMap<>();
        for (Object item : found) {
            if (!(items.length(item) instanceof Long length)) continue;
            Marker place = items.marker(item);
            Buffer buffer = buffers.resolveLive(toLisp(place.buffer()));
            if (buffer.isTrue("buffer-read-only"))
                throw LispError.userError(buffer.name() + " is read-only; nothing was replaced");
            if (items.location(item) instanceof Location own && !own.isUnchangedIn(buffer))
                throw LispError.userError(
                        buffer.name() + " has changed since the search; type g in the list to search again");
            all.computeIfAbsent(buffer, unused -> new ArrayList<>())
                    .add(new Stretch(
                            new Marker(buffer, place.position(), true),
                            new Marker(buffer, Math.min(place.position() + length, buffer.size() + 1), false)));
        }
        return all;
    }

    private int ask(String from, String to) {
        for (String prompt = "Replace " + from + " with " + to + "? (? for help) "; ; prompt = HELP) {
            Object key = readKey(lisp, prompt);
            int c = key instanceof Long typed ? typed.intValue() : isSymbol(key, "return") ? 'q' : 0;
            if (c == 7) throw LispError.quit();
            if (c == ' ') return 'y';
            if (c == 127) return 'n';
            if (c == '\r' || c == 27) return 'q';
            if (c > 0 && "yn!YN.q".indexOf(c) >= 0) return c;
        }
    }
}
