package stipple.app.develop.changelog;

import static stipple.core.edit.indent.LineIndentation_Calls.indentToLeftMargin;
import static stipple.core.file.system.FileQueries_Calls.fileExistsP;
import static stipple.core.file.visit.VisitCommands_Calls.findFile;
import static stipple.core.file.visit.VisitCommands_Calls.findFileOtherWindow;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.list;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stipple.app.kit.diff.DefinitionNames;
import stipple.core.buffer.caret.Caret;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defface;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** The mode for ChangeLog files. */
@Feature("add-log")
@Provides
final class ChangeLogMode {
    /** An entry's date. */
    @Defface("((t :inherit font-lock-string-face))")
    static final String DATE = "change-log-date";

    /** The name of an entry's author. */
    @Defface("((t :inherit font-lock-constant-face))")
    static final String NAME_FACE = "change-log-name";

    /** The address of an entry's author. */
    @Defface("((t :inherit font-lock-variable-name-face))")
    static final String EMAIL = "change-log-email";

    /** The file that an item is about. */
    @Defface("((t :inherit font-lock-function-name-face))")
    static final String FILE_FACE = "change-log-file";

    /** The definitions that an item is about. */
    @Defface("((t :inherit font-lock-keyword-face))")
    static final String LIST = "change-log-list";

    private static final String MENU = """
            ("ChangeLog"
             ["Add Entry" add-change-log-entry] ["Go to Source" change-log-goto-source] ["Find File" change-log-find-file]
             ["Fill Entry" fill-paragraph])""";
    private static final Pattern FILE = Pattern.compile("(?m)^[ \t]+\\* ([^\\s:(,]+)");
    private static final Pattern NAME = Pattern.compile("(?m)(?:^[ \t]+(?:\\* [^\\s:(]+ )?)\\(([^\\s,)]+)");

    private final Lisp lisp;
    private final Caret caret;
    private final FileNames names;
    private final Matching matching;

    ChangeLogMode(Lisp lisp, Caret caret, FileNames names, Matching matching) {
        this.lisp = lisp;
        this.caret = caret;
        this.names = names;
        this.matching = matching;
    }

    /** What is highlighted in a ChangeLog. */
    @Defvar
    Object changeLogFontLockKeywords() {
        return list(
                rule("^\\([0-9][-0-9]+\\) +\\([^<(\n]*?\\) *\\([<(].*[>)]\\)?$", DATE, NAME_FACE, EMAIL),
                rule("^[ \t]+\\* \\([^:(\n]+?\\)\\(?: (\\([^)\n]*\\))\\|:\\|$\\)", FILE_FACE, LIST),
                rule("^[ \t]+(\\([^)\n]*\\))", LIST));
    }

    private Object rule(String regexp, String... faces) {
        List<Object> groups = new ArrayList<>();
        for (String face : faces)
            groups.add(list(groups.size() + 1, list(lisp.intern("quote"), lisp.intern(face)), NIL, T));
        return cons(LispString.of(regexp), listOf(groups));
    }

    /** Edit a ChangeLog. M-q fills an entry, and C-c C-c visits the definition that it is about. */
    @MajorMode(
            value = "Change Log",
            parent = "text-mode",
            files = {"/[cC]hange\\.?[lL]og\\'", "/ChangeLog[.][0123456789][0123456789]?\\'"},
            menu = MENU)
    void changeLogMode() {
        lisp.setLocal("left-margin", 8L);
        lisp.setLocal("fill-column", 74L);
        lisp.setLocal("indent-tabs-mode", true);
        lisp.setLocal("tab-width", 8L);
        lisp.setLocal("paragraph-start", "[ \t]*\\(?:$\\|[*(]\\)\\|\f\\|[0-9]\\{4\\}-");
        lisp.setLocal("paragraph-separate", "[ \t\f]*$\\|[0-9]\\{4\\}-");
        lisp.setLocal("adaptive-fill-regexp", "[ \t]*");
        lisp.setLocal("indent-line-function", lisp.intern("change-log-indent"));
        lisp.setLocal("font-lock-defaults", list(lisp.intern("change-log-font-lock-keywords"), T));
    }

    /** Indent this line to the margin, unless it is the heading of an entry. */
    @Defun
    void changeLogIndent() {
        if (!caret.buffer().text(caret.lineStart(), caret.lineEnd()).matches("\\s*\\d{4}-\\d\\d-\\d\\d .*"))
            indentToLeftMargin(lisp);
    }

    /** The text from the start of the item at point to the end of this line. */
    private String item() {
        long start = caret.lineStart();
        while (start > caret.pointMin()
                && !FILE.matcher(caret.buffer().text(start, caret.buffer().lineEnd(start)))
                        .lookingAt()) start = caret.buffer().lineStart(start - 1);
        return caret.buffer().text(start, caret.lineEnd());
    }

    /** Visit the file that the item at point is about. */
    @Command(keys = "change-log-mode-map: C-c C-f")
    void changeLogFindFile() {
        findFile(lisp, file());
    }

    private String file() {
        Matcher file = FILE.matcher(item());
        if (!file.lookingAt()) throw LispError.userError("No file is named here");
        String name = names.expand("./" + file.group(1));
        if (!fileExistsP(lisp, name)) throw LispError.userError("No such file: " + name);
        return name;
    }

    /** Visit the definition that the item at point is about, or else just its file. */
    @Command(keys = "change-log-mode-map: C-c C-c")
    void changeLogGotoSource() {
        String name =
                NAME.matcher(item()).results().map(found -> found.group(1)).reduce("", (earlier, later) -> later);
        findFileOtherWindow(lisp, file());
        if (name.isEmpty()) return;
        long was = caret.point();
        caret.goTo(caret.pointMin());
        while (matching.searchForward("\\_<" + matching.regexpQuote(name) + "\\_>", caret.pointMax()))
            if (name.equals(DefinitionNames.atPoint(lisp))) {
                caret.goTo(caret.lineStart());
                return;
            }
        caret.goTo(was);
        lisp.message("No definition of " + name + " was found");
    }
}
