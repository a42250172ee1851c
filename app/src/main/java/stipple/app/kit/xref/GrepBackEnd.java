package stipple.app.kit.xref;

import static stipple.app.kit.project.Projects_Calls.projectCurrent;
import static stipple.core.file.system.FileQueries_Calls.locateDominatingFile;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.kit.project.Projects;
import stipple.app.kit.tags.TagsTables;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.search.Search;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.regex.Regex;
import stipple.core.ui.Location;

/** The back end for a project without tags: it takes the lines that look like definitions in the usual languages. */
@Feature("xref")
final class GrepBackEnd {
    /** Regexps for a line that defines a name, in which %s stands for the name. They serve in a project that has no tags table. */
    @Defvar
    Object xrefGrepDefinitionRegexps() {
        return list(
                "\\_<\\(?:def[a-z]*\\|class\\|struct\\|union\\|enum\\|interface\\|record\\|trait\\|type\\|module\\|package\\|fn\\|fun\\|func"
                        + "\\|function\\|procedure\\|sub\\|let\\|const\\|var\\|val\\|macro_rules!\\)[ \t]+\\(?:([^()\n]*)[ \t]+\\|body \\)?%s\\_>",
                "^typedef.*\\_<%s;\\|^}[ \t]*%s;",
                "^[ \t]*\\(?:[][[:alnum:]_<>,.:@]+[ \t*&]+\\)+%s[ \t]*([^;\n]*\\(?:{.*\\|[),]\\)$",
                "^%s[ \t]*\\(?:([^;\n]*$\\|[:?]?=\\)",
                "^\\(?:[[:alnum:]_]+[ \t*]+\\)+%s\\(?:\\[.*]\\)?[ \t]*[=;]");
    }

    private static final Pattern STATEMENT =
            Pattern.compile("\\s*(?:return|await|yield|if|elif|else|while|for|new|throw|assert|raise)\\b.*");

    private final Lisp lisp;
    private final Projects projects;
    private final TagsTables tables;
    private final Search search;
    private final Lazy<MatchFinding> matches;
    private final Lazy<XrefItems> items;

    GrepBackEnd(
            Lisp lisp,
            Projects projects,
            TagsTables tables,
            Search search,
            Lazy<MatchFinding> matches,
            Lazy<XrefItems> items) {
        this.lisp = lisp;
        this.projects = projects;
        this.tables = tables;
        this.search = search;
        this.matches = matches;
        this.items = items;
    }

    /** Return `grep' in a project, unless a tags table is in use or lies above this directory. */
    @Defun("xref--grep-backend")
    Object backEnd() {
        boolean hasTags = tables.isChosen()
                || locateDominatingFile(lisp, lisp.textValue(Buffers.DEFAULT_DIRECTORY), TagsTables.USUAL_NAME) != null;
        return hasTags || projectCurrent(lisp) == NIL ? NIL : lisp.intern("grep");
    }

    /** Return the items for the lines of this project that seem to define IDENTIFIER. */
    @Defun("xref--grep-definitions")
    List<Object> definitions(String identifier) {
        List<String> files = projects.filesOf(projectCurrent(lisp, true));
        List<Location> found = new ArrayList<>();
        for (Object use : matches.get().uses(identifier, files))
            if (items.get().location(use) instanceof Location place
                    && !found.contains(place)
                    && defines(place.lineText(), identifier)) found.add(place);
        return items.get().of(found);
    }

    /** Return the items for the lines of this project that seem to define a name that has the regexp PATTERN in it. */
    @Defun("xref--grep-apropos")
    List<Object> apropos(String pattern) {
        String name = "\\(?:\\sw\\|\\s_\\)*";
        String sought =
                name + "\\(?:" + pattern.strip().replaceAll(" +", Matcher.quoteReplacement(name)) + "\\)" + name;
        Map<String, Location> found = new LinkedHashMap<>();
        for (Object use : matches.get()
                .find(pattern.strip().split(" +", 2)[0], true, projects.filesOf(projectCurrent(lisp, true))))
            if (items.get().location(use) instanceof Location place && fits(place.lineText(), sought, true))
                found.putIfAbsent(place.file() + ":" + place.line(), place);
        return items.get().of(List.copyOf(found.values()));
    }

    private boolean defines(String line, String identifier) {
        return fits(line, Regex.quote(identifier), false);
    }

    private boolean fits(String line, String name, boolean folds) {
        return !STATEMENT.matcher(line).matches()
                && toList(lisp.value("xref-grep-definition-regexps")).stream()
                        .anyMatch(regexp -> search.matches(toText(regexp).replace("%s", name), line, folds));
    }
}
