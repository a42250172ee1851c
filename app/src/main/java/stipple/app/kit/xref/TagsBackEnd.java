package stipple.app.kit.xref;

import static stipple.app.kit.project.Projects_Calls.projectCurrent;
import static stipple.app.kit.tags.TagsTables_Calls.tagsCompletionTable;
import static stipple.app.kit.tags.TagsTables_Calls.tagsTableFiles;
import static stipple.core.buffer.MajorModes_Calls.providedModeDerivedP;
import static stipple.core.buffer.primitives.MarkerFunctions_Calls.markerBuffer;
import static stipple.core.buffer.search.RegexpText_Calls.regexpQuote;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.lisp.value.Conversions.toLisp;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.Completer_Calls.completionInRegion;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import stipple.app.kit.project.Projects;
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
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Hooks;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.Conversions;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Symbol;
import stipple.core.regex.Regex;
import stipple.core.ui.Location;

/** The back end that knows the tags tables, and whatever `xref-definition-functions' knows. */
@Feature("etags")
final class TagsBackEnd {
    /**
     * Functions that know where things are defined, tried before the tags tables. Each gets the identifier, with point
     * where it was asked for, and returns nil or a list of places. A place is a marker or (FILE LINE COLUMN), where
     * lines count from 1, and COLUMN, which may be left out, from 0.
     */
    @Feature("xref")
    @Defvar("(elisp-xref-definitions)")
    static final String FUNCTIONS = "xref-definition-functions";

    /** Functions that know where things are used, tried before any search. They are as in `xref-definition-functions'. */
    @Feature("xref")
    @Defvar
    static final String REFERENCE_FUNCTIONS = "xref-reference-functions";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Search search;
    private final TagsTables tables;
    private final Lazy<XrefItems> items;
    private final Lazy<XrefDisplay> display;
    private final Lazy<MatchFinding> matches;
    private final Projects projects;
    private final FileNames fileNames;
    private final Hooks hooks;

    TagsBackEnd(
            Lisp lisp,
            Buffers buffers,
            Search search,
            TagsTables tables,
            Lazy<XrefItems> items,
            Lazy<XrefDisplay> display,
            Lazy<MatchFinding> matches,
            Projects projects,
            FileNames fileNames,
            Hooks hooks) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.search = search;
        this.tables = tables;
        this.items = items;
        this.display = display;
        this.matches = matches;
        this.projects = projects;
        this.fileNames = fileNames;
        this.hooks = hooks;
    }

    /** Return the back end that uses the tags tables. */
    @Defun("etags--xref-backend")
    Symbol backEnd() {
        return lisp.intern("etags");
    }

    /** Return the items for the definitions of IDENTIFIER. */
    @Defun("xref--tags-definitions")
    List<Object> definitions(String identifier) {
        List<Object> supplied = supplied(identifier);
        return !supplied.isEmpty()
                ? supplied
                : items.get()
                        .of(tables.named(identifier).stream()
                                .map(TagEntry::location)
                                .toList());
    }

    /** Return the items for what `xref-definition-functions' know of IDENTIFIER. */
    @Defun("xref--supplied-definitions")
    List<Object> supplied(String identifier) {
        return items.get().of(placesFrom(FUNCTIONS, identifier));
    }

    private List<Location> placesFrom(String hook, String identifier) {
        return Conversions.each(
                hooks.runHookWithArgsUntilSuccess(lisp.intern(hook), LispString.of(identifier)),
                place -> suppliedPlace(place, identifier));
    }

    private Location suppliedPlace(Object place, String identifier) {
        if (place instanceof Marker marker) {
            Buffer buffer = buffers.resolveLive(toLisp(markerBuffer(lisp, marker)));
            return Location.at(buffer, buffer, marker.position());
        }
        String file = fileNames.expand(toText(car(place)));
        long line = toLong(cadr(place));
        return nth(2, place) instanceof Long column
                ? Location.inFile(file, line, column)
                : Location.ofName(file, line, "", identifier);
    }

    /** Return the items for the uses of IDENTIFIER that `xref-reference-functions' know, or else in the files of the tags tables or the project. */
    @Defun("xref--tags-references")
    List<Object> references(String identifier) {
        List<Location> supplied = placesFrom(REFERENCE_FUNCTIONS, identifier);
        if (!supplied.isEmpty()) return matches.get().at(supplied, identifier);
        boolean tagged = tables.isChosen() || (projectCurrent(lisp) == NIL && fileExistsP(lisp, TagsTables.USUAL_NAME));
        return matches.get()
                .uses(
                        identifier,
                        tagged ? tagsTableFiles(lisp) : projects.filesInAndAround(projectCurrent(lisp, true)));
    }

    /** Return the items for the tags whose names match each of the regexps, separated by spaces, in PATTERN. */
    @Defun("xref--tags-apropos")
    List<Object> apropos(String pattern) {
        List<String> words = List.of(pattern.strip().split(" +", -1));
        boolean folds = tables.foldsCase();
        return tagsIf(tag -> words.stream().allMatch(word -> search.matches(word, tag.name(), folds)));
    }

    private List<Object> tagsIf(Predicate<TagEntry> test) {
        return items.get()
                .of(tables.tags().stream().filter(test).map(TagEntry::location).toList());
    }

    /** List the tags that FILE defines. */
    @Command("fList tags in file: ")
    void listTags(String file) {
        String name = fileNames.expand(file);
        List<Object> found = tagsIf(tag -> tag.file().equals(name));
        if (found.isEmpty()) throw LispError.userError("No tags found for: " + file);
        display.get().showAll(found);
    }

    /** Offer the tags that complete the identifier before point, if a tags table is in use. */
    @Defun
    Object tagsCompletionAtPointFunction() {
        if (!tables.isChosen()
                || !(lisp.call("bounds-of-thing-at-point", lisp.intern("symbol")) instanceof Cons bounds)) return NIL;
        return list(bounds.car, bounds.cdr, completions(), lisp.intern(":exclusive"), lisp.intern("no"));
    }

    /** Complete the identifier before point as a tag. */
    @Command("*")
    void completeTag() {
        if (!tables.isChosen()) throw LispError.userError("No tags table loaded; try M-x visit-tags-table");
        Object offer = TagsBackEnd_Calls.tagsCompletionAtPointFunction(lisp);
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

    private Object completions() {
        return listOf(tagsCompletionTable(lisp));
    }
}
