package stipple.app.language.ada.xref;

import static stipple.core.buffer.primitives.BufferText_Calls.eraseBuffer;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.file.visit.VisitCommands_Calls.findFile;
import static stipple.core.file.visit.VisitCommands_Calls.findFileOtherWindow;
import static stipple.core.lisp.value.Texts.plural;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.minibuffer.Completer_Calls.completionInRegion;
import static stipple.core.window.BufferDisplay_Calls.displayBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import stipple.app.kit.compile.CompilationBuffers;
import stipple.app.language.ada.project.AdaProjects;
import stipple.app.language.ada.project.AdaTextFiles;
import stipple.app.language.ada.syntax.AdaLexer;
import stipple.app.language.ada.syntax.AdaToken;
import stipple.app.language.ada.xref.AliEntity.Mention;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.EditPath;
import stipple.core.buffer.Marker;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Excursions;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;
import stipple.core.ui.Location;

/** Going to declarations, listing references and completing names, from what the compiler recorded. */
@Feature("ada-mode")
final class AdaReferenceCommands {
    /** Non-nil means that `ada-goto-declaration' shows another file in another window. */
    @Defvar
    static final String OTHER_WINDOW = "ada-xref-other-buffer";

    /** How many lines from its recorded place a name is looked for, in a file that was edited after compiling. */
    private static final int DRIFT = 200;

    private final AdaCrossReferences references;
    private final AdaProjects projects;
    private final AdaTextFiles files;
    private final Lisp lisp;
    private final Buffers buffers;
    private final Caret caret;
    private final Excursions excursions;
    private final CompilationBuffers compilations;
    private final Deque<Marker> origins = new ArrayDeque<>();

    AdaReferenceCommands(
            Lisp lisp,
            AdaCrossReferences references,
            AdaProjects projects,
            AdaTextFiles files,
            Buffers buffers,
            Caret caret,
            Excursions excursions,
            CompilationBuffers compilations) {

        this.references = references;
        this.projects = projects;
        this.files = files;
        this.lisp = lisp;
        this.buffers = buffers;
        this.caret = caret;
        this.excursions = excursions;
        this.compilations = compilations;
    }

    /** Go from a use of the name at point to its declaration, and from there to its body or full declaration. */
    @Command(keys = "ada-mode-map: C-c C-d")
    void adaGotoDeclaration() {
        AdaCrossReferences.Use use = references.at(caret.buffer());
        AliEntity entity = use.entity();
        Mention target = entity.declaration();
        if (use.place().isSame(target)) {
            target = entity.references().stream()
                    .filter(place -> place.completes() && !place.isSame(use.place()))
                    .findFirst()
                    .orElseThrow(() -> LispError.userError(
                            "This is the declaration of " + entity.name() + ", and no body of it has been compiled"));
        }
        String file = files.find(target.location().file(), projects.sourcePath());
        if (file == null)
            throw LispError.userError("Cannot find " + target.location().file() + "; add its directory to src_dir");
        origins.push(excursions.markerAt(caret.point()));
        if (lisp.isTrue(OTHER_WINDOW) && !file.equals(projects.currentFile())) findFileOtherWindow(lisp, file);
        else findFile(lisp, file);
        caret.buffer().widen();
        pushMark(lisp, NIL, true);
        caret.goTo(locate(entity.name(), target));
    }

    private long locate(String name, Mention place) {
        long line = caret.buffer().lineStart(1, place.location().line() - 1);
        long expected = line + place.location().column();
        return AdaLexer.between(
                        caret.buffer(),
                        caret.buffer().lineStart(line, -DRIFT),
                        caret.buffer().lineStart(line, DRIFT))
                .stream()
                .filter(token -> token.text().equalsIgnoreCase(name))
                .map(AdaToken::start)
                .min(Comparator.comparingLong(start -> Math.abs(start - expected)))
                .orElse(line);
    }

    /** Go back to where `ada-goto-declaration' was last used. */
    @Command(keys = "ada-mode-map: C-c C-s")
    void adaXrefGotoPreviousReference() {
        while (!origins.isEmpty()) {
            Marker origin = origins.pop();
            if (origin.buffer() == null) continue;
            switchToBuffer(lisp, origin.buffer());
            caret.goTo(caret.buffer().clamp(origin.position()));
            origin.clear();
            return;
        }
        throw LispError.userError("No earlier place to go back to");
    }

    /** List every place in the project where the name at point is used. `next-error' visits them in turn. */
    @Command(keys = "ada-mode-map: C-c C-r")
    void adaFindReferences() {
        AliEntity entity = references.at(caret.buffer()).entity();
        String options = projects.current().value("gnatfind_opt");
        List<String> path = projects.sourcePath();
        List<Mention> places = new ArrayList<>(entity.references().stream()
                .filter(place -> place.completes() || options.contains("r"))
                .distinct()
                .sorted(Comparator.comparing(
                        Mention::location,
                        Comparator.comparing(Location::file)
                                .thenComparingLong(Location::line)
                                .thenComparingLong(Location::column)))
                .toList());
        places.add(0, entity.declaration());
        StringBuilder text = new StringBuilder("References to " + entity.name() + "\n\n");
        for (Mention place : places) {
            String file = options.contains("f") ? files.find(place.location().file(), path) : null;
            text.append(file == null ? place.location().file() : file)
                    .append(':')
                    .append(place.location().line())
                    .append(':')
                    .append(place.location().column() + 1)
                    .append(": ")
                    .append(place.description())
                    .append('\n');
        }
        show(text.toString(), path);
        lisp.message(plural(places.size(), "place"));
    }

    private void show(String text, List<String> path) {
        Object directory = lisp.value(Buffers.DEFAULT_DIRECTORY);
        Buffer listing = buffers.getOrCreate("*gnatfind*");
        try (Restore current = buffers.select(listing);
                Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T)) {
            eraseBuffer(lisp);
            lisp.setLocal(Buffers.DEFAULT_DIRECTORY, directory);
            caret.insert(text);
            compilations.enterMode();
            lisp.setLocal("compilation-search-path", path);
            caret.goTo(caret.pointMin());
            listing.contents().setModified(false);
        }
        lisp.set("next-error-last-buffer", listing);
        displayBuffer(lisp, listing);
    }

    /** Complete the name before point from the names that the compiler has seen in the project. */
    @Command(value = "*", keys = "ada-mode-map: C-<tab>")
    void adaCompleteIdentifier() {
        long start = nameStart();
        String prefix = caret.buffer().text(start, caret.point());
        if (prefix.isEmpty()) throw LispError.userError("No identifier before point");
        Set<String> names = compiledNames(prefix);
        completionInRegion(lisp, start, caret.point(), List.copyOf(names));
    }

    private long nameStart() {
        long start = caret.point();
        while (AdaLexer.isWordCharacter(caret.buffer().charBefore(start))) start--;
        return start;
    }

    private Set<String> compiledNames(String prefix) {
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (AliEntity entity : references.entities(name -> name.regionMatches(true, 0, prefix, 0, prefix.length())))
            names.add(entity.name());
        return names;
    }

    /** Offer `completion-at-point' the compiled names, if there are any, and those in this buffer. */
    @Defun
    Object adaCompletionAtPoint() {
        long start = nameStart();
        if (start == caret.point()) return NIL;
        Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        lisp.succeeds(
                "user-error", () -> names.addAll(compiledNames(caret.buffer().text(start, caret.point()))));
        AdaLexer lexer = new AdaLexer(caret.buffer().rope());
        for (AdaToken token = lexer.nextCode(); token != null; token = lexer.nextCode()) {
            lisp.pollQuit();
            if (token.isWord() && token.start() != start) names.add(token.text());
        }
        return list(start, caret.point(), List.copyOf(names));
    }

    /** Tell `xref-find-references' where NAME, which is at point, is used; nil if the compiler has not recorded that. */
    @Defun("ada--xref-references")
    List<Object> uses(String name) {
        List<Object> found = new ArrayList<>();
        lisp.succeeds("user-error", () -> {
            AliEntity entity = references.at(caret.buffer()).entity();
            if (!entity.name().equalsIgnoreCase(name)) return;
            List<Mention> places = new ArrayList<>(entity.references());
            places.add(0, entity.declaration());
            List<String> path = projects.sourcePath();
            for (Mention place : places) {
                String file = files.find(place.location().file(), path);
                if (file != null)
                    found.add(
                            list(file, place.location().line(), place.location().column()));
            }
        });
        return found;
    }

    /** Tell `xref-find-definitions' where NAME, which is at point, is declared; nil if the compiler has not recorded that. */
    @Defun("ada--xref-definitions")
    List<Object> definitions(String name) {
        List<Object> found = new ArrayList<>();
        lisp.succeeds("user-error", () -> {
            AliEntity entity = references.at(caret.buffer()).entity();
            Mention place = entity.declaration();
            String file = files.find(place.location().file(), projects.sourcePath());
            if (file != null && entity.name().equalsIgnoreCase(name))
                found.add(list(file, place.location().line(), place.location().column()));
        });
        return found;
    }
}
