package stipple.app.writing.org;

import static stipple.app.writing.org.view.OrgVisibility_Calls.orgSetStartupVisibility;
import static stipple.core.buffer.properties.TextProperties_Calls.addToInvisibilitySpec;
import static stipple.core.keymap.KeyNotation_Calls.kbd;
import static stipple.core.keymap.Keymaps_Calls.defineKey;
import static stipple.core.lisp.builtin.AssociationLists_Calls.assoc;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.cadr;
import static stipple.core.lisp.value.Values.car;
import static stipple.core.lisp.value.Values.cdr;
import static stipple.core.lisp.value.Values.cons;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.nth;
import static stipple.core.lisp.value.Values.symbolName;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.mode.fontlock.FontLockBuffer_Calls.fontLockFlush;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import stipple.app.writing.org.base.OrgModeStarter;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.OrgPriorities;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgDocuments;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.core.declare.Adapter;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispString;

/** Org mode. */
@Feature("org")
@Provides
@Adapter
final class OrgMode implements OrgModeStarter {
    /** How many levels of headings Imenu offers. */
    @Defvar("2")
    static final String IMENU_DEPTH = "org-imenu-depth";

    /** What #+STARTUP words set, as (WORD VARIABLE VALUE). */
    @Defvar("""
            (("overview" org-startup-folded t) ("fold" org-startup-folded t) ("content" org-startup-folded content)
             ("showall" org-startup-folded nil) ("nofold" org-startup-folded nil) ("showeverything" org-startup-folded showeverything)
             ("show2levels" org-startup-folded show2levels) ("show3levels" org-startup-folded show3levels)
             ("show4levels" org-startup-folded show4levels) ("show5levels" org-startup-folded show5levels)
             ("hidestars" org-hide-leading-stars t) ("showstars" org-hide-leading-stars nil)
             ("hideblocks" org-hide-block-startup t) ("nohideblocks" org-hide-block-startup nil)
             ("logdone" org-log-done time) ("lognotedone" org-log-done note) ("nologdone" org-log-done nil)
             ("logrepeat" org-log-repeat time) ("lognoterepeat" org-log-repeat note) ("nologrepeat" org-log-repeat nil)
             ("logreschedule" org-log-reschedule time) ("lognotereschedule" org-log-reschedule note) ("nologreschedule" org-log-reschedule nil)
             ("logredeadline" org-log-redeadline time) ("lognoteredeadline" org-log-redeadline note) ("nologredeadline" org-log-redeadline nil)
             ("logdrawer" org-log-into-drawer t) ("nologdrawer" org-log-into-drawer nil))""")
    static final String STARTUP = "org-startup-options";

    private static final String LOCALS = """
            ((outline-regexp . "\\\\*+ ") (outline-level . org-outline-level) (indent-tabs-mode) (indent-line-function . org-indent-line)
             (outline-isearch-open-invisible-function . org--reveal-found)
             (font-lock-defaults ((org--highlight)) t) (font-lock-extra-managed-props invisible mouse-face help-echo display)
             (comment-start . "# ") (comment-start-skip . "^[ \\t]*#\\\\(?: \\\\|$\\\\)") (comment-use-syntax)
             (paragraph-start . "\\f\\\\|[ \\t]*$\\\\|\\\\*+ \\\\|[ \\t]*\\\\(?:[|:#]\\\\|\\\\(?:[-+*]\\\\|[0-9]+[.)]\\\\) \\\\)")
             (paragraph-separate . "[ \\t\\f]*$\\\\|\\\\*+ \\\\|[ \\t]*\\\\(?:[|:]\\\\|#\\\\+\\\\)")
             (fill-paragraph-function . org-fill-paragraph) (normal-auto-fill-function . org-auto-fill-function)
             (fill-nobreak-predicate org--fill-nobreak-p) (imenu-create-index-function . org-imenu-get-tree))""";

    private final Lisp lisp;
    private final OrgDocuments documents;
    private final OrgText text;

    OrgMode(Lisp lisp, OrgDocuments documents, OrgText text) {
        this.lisp = lisp;
        this.documents = documents;
        this.text = text;
    }

    /** Keep notes, plans and documents as an outline. TAB and S-TAB fold, M-RET adds, M-arrows move, C-c C-t marks tasks, and C-c C-c acts on what point is on. */
    @MajorMode(value = "Org", parent = "outline-mode", files = "\\.org\\(?:_archive\\)?\\'", menu = OrgMenu.ITEMS)
    void orgMode() {
        for (Object setting : toList(lisp.read(LOCALS))) lisp.setLocal(symbolName(car(setting)), cdr(setting));
        for (Object hidden : toList(lisp.read("((outline . t) (org-hide-block . t) org-link)")))
            addToInvisibilitySpec(lisp, hidden);
        defineKey(lisp, lisp.value("org-mode-map"), kbd(lisp, "<follow-link>"), lisp.intern("mouse-face"));
        readSettings();
        if (!isSymbol(lisp.value("org-startup-folded"), "showeverything")) orgSetStartupVisibility(lisp);
    }

    @Override
    public void start() {
        OrgMode_Calls.orgMode(lisp);
    }

    private void readSettings() {
        OrgSettings settings = documents.reread(text.buffer()).settings();
        for (String word : settings.words("STARTUP")) {
            Object option = assoc(lisp, LispString.of(word.toLowerCase(Locale.ROOT)), lisp.value(STARTUP));
            if (option != NIL) lisp.setLocal(symbolName(cadr(option)), nth(2, option));
        }
        List<String> priorities = settings.words("PRIORITIES");
        List<String> options = List.of(OrgPriorities.HIGHEST, OrgPriorities.LOWEST, OrgPriorities.DEFAULT);
        for (int i = 0; i < options.size() && priorities.size() >= options.size(); i++)
            lisp.setLocal(options.get(i), OrgPriorities.rank(priorities.get(i)));
    }

    /** Read this buffer's #+TODO, #+STARTUP and other settings again. */
    @Command
    void orgModeRestart() {
        readSettings();
        fontLockFlush(lisp);
        lisp.message("Local setup has been refreshed");
    }

    /** Return Imenu's index of the headings. */
    @Defun
    Object orgImenuGetTree() {
        return listOf(index(0));
    }

    private List<Object> index(long parent) {
        OrgDocument document = text.document();
        List<Object> entries = new ArrayList<>();
        for (long heading : document.children(parent)) {
            if (document.level(heading) > Math.min(100, lisp.longValue(IMENU_DEPTH))) continue;
            LispString title =
                    LispString.of(OrgText.shown(document.headline(heading).title()));
            List<Object> inner = index(heading);
            if (!inner.isEmpty()) inner.add(0, cons(title, heading));
            entries.add(cons(title, inner.isEmpty() ? (Object) heading : listOf(inner)));
        }
        return entries;
    }
}
