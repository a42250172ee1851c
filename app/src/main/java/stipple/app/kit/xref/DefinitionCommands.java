package stipple.app.kit.xref;

import static stipple.app.kit.tags.TagsTables_Calls.tagsCompletionTable;
import static stipple.app.kit.tags.TagsTables_Calls.tagsTableFiles;
import static stipple.app.kit.xref.PlaceVisits_Calls.xrefPushMarkerStack;
import static stipple.core.buffer.MajorModes_Calls.providedModeDerivedP;
import static stipple.core.buffer.primitives.MarkerFunctions_Calls.markerBuffer;
import static stipple.core.buffer.search.RegexpText_Calls.regexpQuote;
import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.minibuffer.Completer_Calls.completionInRegion;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.app.kit.tags.TagEntry;
import stipple.app.kit.tags.TagsTables;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.MajorModes;
import stipple.core.buffer.Marker;
import stipple.core.buffer.Match;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.regex.Regex;

/** Finds where identifiers are defined and used. */
@Feature("xref")
@Provides
final class DefinitionCommands {
    /**
     * Functions that know where things are defined, tried before the tags tables. Each gets the identifier, with point
     * where it was asked for, and returns nil or a list of places. A place is a marker or (FILE LINE COLUMN), where
     * lines count from 1, and COLUMN, which may be left out, from 0.
     */
    @Defvar("(elisp-xref-definitions)")
    static final String FUNCTIONS = "xref-definition-functions";

    /** The identifiers that have been asked for. */
    @Defvar
    static final String HISTORY = "xref--read-identifier-history";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Search search;
    private final TagsTables tables;
    private final PlaceVisits visits;
    private final PlaceList list;
    private final FileSearches fileSearches;
    private final FileNames fileNames;
    private final Hooks hooks;

    DefinitionCommands(
            Lisp lisp,
            Buffers buffers,
            Search search,
            TagsTables tables,
            PlaceVisits visits,
            PlaceList list,
            FileSearches fileSearches,
            FileNames fileNames,
            Hooks hooks) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
        this.tables = tables;
        this.visits = visits;
        this.list = list;
        this.fileSearches = fileSearches;
        this.fileNames = fileNames;
        this.hooks = hooks;
    }

    /**
     * Go to the definition of IDENTIFIER, or list its definitions if it has several. It is the one at point, unless
     * there is none or a prefix argument is given. \[xref-pop-marker-stack] goes back.
     */
    @Command(
            name = {"xref-find-definitions", "find-tag"},
            reader = "readDefined",
            keys = "M-.")
    void xrefFindDefinitions(String identifier) {
        findDefinitions(identifier, PlaceVisits.SAME_WINDOW);
    }

    /** As `xref-find-definitions' for IDENTIFIER, in another window. */
    @Command(
            name = {"xref-find-definitions-other-window", "find-tag-other-window"},
            reader = "readDefined",
            keys = "C-x 4 .")
    void xrefFindDefinitionsOtherWindow(String identifier) {
        findDefinitions(identifier, PlaceVisits.OTHER_WINDOW);
    }

    /** Go to the definition of the identifier that EVENT clicked. */
    @Command("e")
    void xrefFindDefinitionsAtMouse(Object event) {
        posnSetPoint(lisp, eventEnd(lisp, event));
        String identifier = identifierAtPoint();
        if (identifier == null) throw LispError.userError("No identifier here");
        DefinitionCommands_Calls.xrefFindDefinitions(lisp, identifier);
    }

    /** List the uses of IDENTIFIER in the files of the tags tables. */
    @Command(reader = "readReferenced", keys = "M-?")
    void xrefFindReferences(String identifier) {
        String regexp = "\\_<" + regexpQuote(lisp, identifier) + "\\_>";
        List<CodePlace> found = fileSearches.matches(tagsTableFiles(lisp), search.regexp(regexp, false));
        list.show(required(found, "references", identifier));
    }

    /** List the tags whose names match each of the regexps, separated by spaces, in PATTERN. */
    @Command(
            name = {"xref-find-apropos", "tags-apropos"},
            value = "sSearch for pattern (word list or regexp): ",
            keys = "C-M-.")
    void xrefFindApropos(String pattern) {
        List<String> words = List.of(pattern.strip().split(" +", -1));
        boolean folds = tables.foldsCase();
        listTagsIf(tag -> words.stream().allMatch(word -> search.matches(word, tag.name(), folds)), pattern);
    }

    /** List the tags that FILE defines. */
    @Feature("etags")
    @Command("fList tags in file: ")
    void listTags(String file) {
        String name = fileNames.expand(file);
        listTagsIf(tag -> tag.file().equals(name), file);
    }

    /** Offer the tags that complete the identifier before point, if a tags table is in use. */
    @Feature("etags")
    @Defun
    Object tagsCompletionAtPointFunction() {
        if (!tables.isChosen()
                || !(lisp.call("bounds-of-thing-at-point", lisp.intern("symbol")) instanceof Cons bounds)) return NIL;
        return list(bounds.car, bounds.cdr, completions(), lisp.intern(":exclusive"), lisp.intern("no"));
    }

    /** Complete the identifier before point as a tag. */
    @Feature("etags")
    @Command("*")
    void completeTag() {
        if (!tables.isChosen()) throw LispError.userError("No tags table loaded; try M-x visit-tags-table");
        Object offer = DefinitionCommands_Calls.tagsCompletionAtPointFunction(lisp);
        if (offer == NIL) throw LispError.userError("Nothing to complete");
        completionInRegion(lisp, toLong(car(offer)), toLong(cadr(offer)), nth(2, offer));
    }

    /** In a buffer of Emacs Lisp, return markers at the definitions of IDENTIFIER in all such buffers. */
    @Defun
    List<Object> elispXrefDefinitions(String identifier) {
        List<Object> found = new ArrayList<>();
        if (!holdsLisp(buffers.current())) return found;
        Regex definition = search.regexp(
                "^(\\(?:cl-\\|ert-\\)?def[-a-z]*[ \t]+['(]?\\(" + regexpQuote(lisp, identifier) + "\\)[ \t\n()]",
                false);
        for (Buffer buffer : buffers.all())
            if (holdsLisp(buffer))
                for (Match match = search.forward(buffer, definition, buffer.begin(), buffer.end());
                        match != null;
                        match = search.forward(buffer, definition, match.end(), buffer.end()))
                    found.add(new Marker(buffer, match.start(1), false));
        return found;
    }

    private boolean holdsLisp(Buffer buffer) {
        return providedModeDerivedP(lisp, buffer.value(MajorModes.MAJOR_MODE), lisp.intern("emacs-lisp-mode")) != NIL;
    }

    List<Object> readDefined() {
        String identifier = identifierAtPoint();
        return identifier != null && !lisp.isTrue("current-prefix-arg")
                ? List.of(LispString.of(identifier))
                : ask("Find definitions of");
    }

    List<Object> readReferenced() {
        return ask("Find references of");
    }

    private List<Object> ask(String prompt) {
        String usual = identifierAtPoint();
        Object answer = completingRead(
                lisp,
                prompt + (usual == null ? ": " : " (default " + usual + "): "),
                tables.isChosen() ? completions() : NIL,
                NIL,
                NIL,
                NIL,
                lisp.intern(HISTORY),
                usual);
        if (toText(answer).isEmpty()) throw LispError.userError("No identifier was given");
        return List.of(answer);
    }

    private Object completions() {
        return listOf(tagsCompletionTable(lisp));
    }

    private @Nullable String identifierAtPoint() {
        return lisp.call("thing-at-point", lisp.intern("symbol"), T) instanceof LispString name
                ? name.toString()
                : null;
    }

    private void findDefinitions(String identifier, String switching) {
        Object supplied = hooks.runHookWithArgsUntilSuccess(lisp.intern(FUNCTIONS), LispString.of(identifier));
        List<CodePlace> places = supplied != NIL
                ? toList(supplied).stream()
                        .map(place -> suppliedPlace(place, identifier))
                        .toList()
                : tables.named(identifier).stream().map(CodePlace::of).toList();
        if (required(places, "definitions", identifier).size() > 1) {
            list.show(places);
            return;
        }
        Marker origin = visits.here();
        visits.visit(places.get(0), switching);
        xrefPushMarkerStack(lisp, origin);
    }

    private CodePlace suppliedPlace(Object place, String identifier) {
        if (place instanceof Marker marker) {
            Buffer buffer = buffers.resolveLive(toLisp(markerBuffer(lisp, marker)));
            return CodePlace.at(buffer, buffer, marker.position());
        }
        String file = fileNames.expand(toText(car(place)));
        long line = Math.max(1, toLong(cadr(place)));
        return nth(2, place) instanceof Long column
                ? new CodePlace(file, line, Math.max(0, column), "", "")
                : new CodePlace(file, line, 0, "", identifier);
    }

    private void listTagsIf(Predicate<TagEntry> test, String sought) {
        list.show(
                required(tables.tags().stream().filter(test).map(CodePlace::of).toList(), "tags", sought));
    }

    private static List<CodePlace> required(List<CodePlace> places, String kind, String sought) {
        if (places.isEmpty()) throw LispError.userError("No " + kind + " found for: " + sought);
        return places;
    }
}
