package stipple.app.kit.xref;

import static stipple.core.edit.mouse.PosnFunctions_Calls.posnSetPoint;
import static stipple.core.lisp.runtime.Calling_Calls.indirectFunction;
import static stipple.core.lisp.runtime.Hooks_Calls.addHook;
import static stipple.core.lisp.runtime.Hooks_Calls.removeHook;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isForm;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventPlaces_Calls.eventEnd;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.List;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MinorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Asks the back end where identifiers are defined and used. */
@Feature("xref")
@Provides
final class DefinitionCommands {

    /** Functions that return the back end for the current buffer, or nil. A back end is what `xref-backend-definitions' and its kin dispatch on. */
    @Defvar("(elisp--xref-backend xref--grep-backend etags--xref-backend)")
    static final String BACK_ENDS = "xref-backend-functions";

    /** Which commands ask for the identifier although there is one at point: t for all, nil for none, a list, or (not COMMANDS...). */
    @Defvar("(not xref-find-definitions xref-find-definitions-other-window xref-find-definitions-other-frame)")
    static final String PROMPTING = "xref-prompt-for-identifier";

    /** The identifiers that have been asked for. */
    @Defvar
    static final String HISTORY = "xref--read-identifier-history";

    private final Lisp lisp;
    private final XrefDisplay display;

    DefinitionCommands(Lisp lisp, XrefDisplay display) {
        this.lisp = lisp;
        this.display = display;
    }

    /**
     * Go to the definition of IDENTIFIER, or list its definitions if it has several. It is the one at point, unless
     * there is none or a prefix argument is given. \[xref-pop-marker-stack] goes back.
     */
    @Command(
            name = {"xref-find-definitions", "find-tag"},
            reader = "readDefined",
            keys = "M-.")
    void xrefFindDefinitions(LispString identifier) {
        findDefinitions(identifier, NIL);
    }

    /** As `xref-find-definitions' for IDENTIFIER, in another window. */
    @Command(
            name = {"xref-find-definitions-other-window", "find-tag-other-window"},
            reader = "readDefined",
            keys = "C-x 4 .")
    void xrefFindDefinitionsOtherWindow(LispString identifier) {
        findDefinitions(identifier, lisp.intern("window"));
    }

    /** As `xref-find-definitions' for IDENTIFIER, in another frame. */
    @Command(reader = "readDefined", keys = "C-x 5 .")
    void xrefFindDefinitionsOtherFrame(LispString identifier) {
        findDefinitions(identifier, lisp.intern("frame"));
    }

    /** Go to the definition of the identifier that EVENT clicked. */
    @Command("e")
    void xrefFindDefinitionsAtMouse(Object event) {
        posnSetPoint(lisp, eventEnd(lisp, event));
        if (!(identifierAtPoint() instanceof LispString identifier)) throw LispError.userError("No identifier here");
        DefinitionCommands_Calls.xrefFindDefinitions(lisp, identifier);
    }

    /** List the uses of the identifier that EVENT clicked. */
    @Command("e")
    void xrefFindReferencesAtMouse(Object event) {
        posnSetPoint(lisp, eventEnd(lisp, event));
        if (!(identifierAtPoint() instanceof LispString identifier)) throw LispError.userError("No identifier here");
        DefinitionCommands_Calls.xrefFindReferences(lisp, identifier);
    }

    /** Use the tags tables in this buffer, in place of any other back end. */
    @MinorMode
    void xrefEtagsMode(boolean on) {
        if (on) addHook(lisp, lisp.intern(BACK_ENDS), lisp.intern("etags--xref-backend"), -100, true);
        else removeHook(lisp, lisp.intern(BACK_ENDS), lisp.intern("etags--xref-backend"), true);
    }

    /** List the uses of IDENTIFIER. Unless the back end knows better, they are sought in the files of the tags tables or the project. */
    @Command(reader = "readReferenced", keys = "M-?")
    void xrefFindReferences(LispString identifier) {
        Object backEnd = backEnd();
        display.showAll(
                () -> required(lisp.call("xref-backend-references", backEnd, identifier), "references", identifier));
    }

    /** List the definitions whose names match each of the regexps, separated by spaces, in PATTERN. */
    @Command(
            name = {"xref-find-apropos", "tags-apropos"},
            value = "sSearch for pattern (word list or regexp): ",
            keys = "C-M-.")
    void xrefFindApropos(LispString pattern) {
        display.showAll(required(lisp.call("xref-backend-apropos", backEnd(), pattern), "tags", pattern));
    }

    List<Object> readDefined() {
        return read("Find definitions of");
    }

    List<Object> readReferenced() {
        return read("Find references of");
    }

    private List<Object> read(String prompt) {
        Object usual = identifierAtPoint();
        if (usual != NIL && !lisp.isTrue("current-prefix-arg") && !alwaysAsks()) return List.of(usual);
        Object table = lisp.call("xref-backend-identifier-completion-table", backEnd());
        try (Restore folding = lisp.bind(
                "completion-ignore-case", lisp.call("xref-backend-identifier-completion-ignore-case", backEnd()))) {
            Object answer = completingRead(
                    lisp,
                    prompt + (usual == NIL ? ": " : " (default " + usual + "): "),
                    table,
                    NIL,
                    NIL,
                    NIL,
                    lisp.intern(HISTORY),
                    usual);
            if (toText(answer).isEmpty()) throw LispError.userError("No identifier was given");
            return List.of(answer);
        }
    }

    private boolean alwaysAsks() {
        Object commands = lisp.value(PROMPTING);
        if (!(commands instanceof Cons)) return commands != NIL;
        // An alias such as `find-tag' counts as the command that it stands for.
        Object command = indirectFunction(lisp, lisp.value("this-command"));
        boolean listed = toList(commands).stream().anyMatch(other -> indirectFunction(lisp, other) == command);
        return isForm(commands, "not") != listed;
    }

    private Object backEnd() {
        Object backEnd = lisp.call("xref-find-backend");
        if (backEnd == NIL) throw LispError.userError("No function in xref-backend-functions knows this buffer");
        return backEnd;
    }

    private Object identifierAtPoint() {
        return lisp.call("xref-backend-identifier-at-point", backEnd());
    }

    private void findDefinitions(LispString identifier, Object action) {
        display.showDefinitions(
                required(lisp.call("xref-backend-definitions", backEnd(), identifier), "definitions", identifier),
                action);
    }

    private static List<Object> required(Object items, String kind, LispString sought) {
        if (items == NIL) throw LispError.userError("No " + kind + " found for: " + sought);
        return toList(items);
    }
}
