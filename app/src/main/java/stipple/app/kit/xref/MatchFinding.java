package stipple.app.kit.xref;

import static stipple.core.buffer.properties.TextProperties_Calls.propertize;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import stipple.app.kit.project.ProjectFiles;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Match;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.file.system.DirectoryListings;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Values;
import stipple.core.regex.Regex;
import stipple.core.ui.Location;

/** Makes items of the matches of a regexp in many files. */
@Feature("xref")
public final class MatchFinding {
    /** The most characters of a line that a list of matches shows around each; or nil for all. */
    @Defvar("400")
    static final String WIDTH = "xref-truncation-width";

    /** The face of a match in a list of them. */
    @Defface("((t :inherit match))")
    static final String MATCH_FACE = "xref-match";

    private static final int MOST_MATCHES = 100_000;

    private final Lisp lisp;
    private final Search search;
    private final SearchPrograms programs;
    private final FileSearches texts;
    private final XrefItems items;
    private final FileNames names;
    private final ProjectFiles listing;

    MatchFinding(
            Lisp lisp,
            Search search,
            SearchPrograms programs,
            FileSearches texts,
            XrefItems items,
            FileNames names,
            ProjectFiles listing) {
        this.lisp = lisp;
        this.search = search;
        this.programs = programs;
        this.texts = texts;
        this.items = items;
        this.names = names;
        this.listing = listing;
    }

    /** The files that could match, found without reading the others where a search program is installed. */
    public List<String> worthReading(String regexp, List<String> files) {
        return programs.candidates(files, RequiredText.of(regexp), search.foldsCase());
    }

    /** Return an item for each match of REGEXP in FILES, with their unsaved edits. Case counts if REGEXP has a capital letter. */
    @Defun
    List<Object> xrefMatchesInFiles(String regexp, List<Object> files) {
        return find(
                regexp,
                folds(regexp),
                files.stream().map(file -> names.expand(toText(file))).toList());
    }

    boolean folds(String regexp) {
        return search.foldsCase()
                && regexp.replaceAll("\\\\[sScC]?.", "").codePoints().noneMatch(Character::isUpperCase);
    }

    /** Return the matches of REGEXP below DIRECTORY, in the files named by the shell patterns in the string FILES and not by the list IGNORES. */
    @Defun({"xref-matches-in-directory", "xref-collect-matches"})
    List<Object> matchesInDirectory(String regexp, String files, String directory, List<Object> ignores) {
        return MatchFinding_Calls.xrefMatchesInFiles(lisp, regexp, named(files, directory, ignores));
    }

    /** The files below a directory whose names match one of some shell patterns, separated by spaces. */
    public List<String> named(String patterns, String directory, List<Object> ignores) {
        return listing
                .under(
                        FileNames.fileNameAsDirectory(names.expand(directory)),
                        ignores.stream().map(Values::toText).toList())
                .stream()
                .filter(namedBy(patterns))
                .toList();
    }

    public Predicate<String> namedBy(String patterns) {
        List<String> wanted = Arrays.stream(patterns.strip().split(" +"))
                .map(DirectoryListings::wildcardToRegexp)
                .toList();
        return file ->
                wanted.stream().anyMatch(name -> search.matches(name, FileNames.fileNameNondirectory(file), false));
    }

    /** Return the uses of the identifier SYMBOL in the files below DIRECTORY. */
    @Defun({"xref-references-in-directory", "xref-collect-references"})
    List<Object> referencesInDirectory(String symbol, String directory) {
        return uses(
                symbol,
                named("*", directory, List.of(LispString.of(".git/"), LispString.of(".hg/"), LispString.of("*~"))));
    }

    /** Those uses of an identifier, in either case, that are at these places. */
    List<Object> at(List<Location> places, String identifier) {
        Set<List<Object>> wanted = new HashSet<>();
        for (Location place : places) wanted.add(List.of(place.file(), place.line()));
        return find(
                        "\\_<" + Regex.quote(identifier) + "\\_>",
                        true,
                        places.stream().map(Location::file).distinct().toList())
                .stream()
                .filter(use -> items.location(use) instanceof Location place
                        && wanted.contains(List.<Object>of(place.file(), place.line())))
                .toList();
    }

    List<Object> uses(String identifier, List<String> files) {
        return find("\\_<" + Regex.quote(identifier) + "\\_>", false, files);
    }

    List<Object> find(String regexp, boolean folds, List<String> files) {
        Regex regex = search.regexp(regexp, folds);
        List<Object> found = new ArrayList<>();
        for (String file : programs.candidates(files, RequiredText.of(regexp), folds)) collect(file, regex, found);
        return found;
    }

    void collect(String file, Regex regex, List<Object> found) {
        texts.examine(file, text -> {
            collect(file, text, regex, found);
            return true;
        });
    }

    /** The summaries of the matches on one line make up that line between them. */
    private void collect(String file, Buffer text, Regex regex, List<Object> found) {
        Match match = search.forward(text, regex, 1, text.end());
        long shownTo = 1;
        while (match != null && match.start() < text.end()) {
            lisp.pollQuit();
            if (found.size() >= MOST_MATCHES)
                throw LispError.userError("More than " + MOST_MATCHES + " matches; narrow the search");
            long lineEnd = text.lineEnd(match.start());
            long after = match.isEmpty() ? lineEnd + 1 : match.end();
            Match next = after < text.end() ? search.forward(text, regex, after, text.end()) : null;
            long from = Math.max(shownTo, text.lineStart(match.start()));
            shownTo = next == null ? lineEnd : Math.min(next.start(), lineEnd);
            found.add(items.match(
                    summary(text, from, match.start(), Math.min(match.end(), lineEnd), shownTo),
                    Location.at(file, text, match.start()),
                    match.end() - match.start()));
            match = next;
        }
    }

    private LispString summary(Buffer text, long from, long start, long end, long to) {
        long width = lisp.value(WIDTH) instanceof Long most ? Math.max(2, most) : text.size();
        long first = to - from <= width ? from : Math.max(from, start - width / 2);
        long last = Math.min(to, first + Math.min(width, text.size()));
        long cut = Math.min(end, last);
        return LispString.concat(
                LispString.of((first > from ? "…" : "") + text.text(first, start)),
                propertize(lisp, text.text(start, cut), lisp.intern("face"), lisp.intern(MATCH_FACE)),
                LispString.of(text.text(cut, last) + (last < to ? "…" : "")));
    }
}
