package stipple.app.writing.org.view;

import static stipple.core.lisp.value.Values.isSymbol;

import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Symbol;

/** Sets how much of the outline is in sight. */
@Feature("org")
public final class OrgVisibility {
    /** What a file shows at first: `showeverything', nil for all but drawers, t or `overview', `content', or `show2levels' to `show5levels'. */
    @Defvar(value = "showeverything", safe = "symbolp")
    static final String STARTUP = "org-startup-folded";

    /** Non-nil folds all blocks when a file is opened. */
    @Defvar
    static final String HIDE_BLOCKS = "org-hide-block-startup";

    /** How many blank lines a folded subtree must end with for the last to stay in sight. 0 hides them all. */
    @Defvar("2")
    static final String SEPARATOR = "org-cycle-separator-lines";

    private final Lisp lisp;
    private final OrgText text;
    private final Folds folds;

    OrgVisibility(Lisp lisp, OrgText text, Folds folds) {
        this.lisp = lisp;
        this.text = text;
        this.folds = folds;
    }

    /** Show only the top headings. */
    @Command
    void orgOverview() {
        showOnly(0);
    }

    /** Show all the headings, or those down to LEVELS, and no bodies. */
    @Command("P")
    void orgContent(@Opt Object levels) {
        showOnly(levels instanceof Long depth && depth > 0 ? depth : Long.MAX_VALUE);
    }

    private void showOnly(long levels) {
        OrgDocument document = text.document();
        folds.show(1, document.end());
        long shown = 0;
        long top = Long.MAX_VALUE;
        for (long heading :
                document.headings(text.buffer().begin(), text.buffer().end())) {
            top = Math.min(top, document.level(heading));
            if (document.level(heading) > Math.max(top, levels)) continue;
            if (shown != 0) folds.hideShown(document.lineEnd(shown), foldEnd(heading));
            shown = heading;
        }
        if (shown != 0) folds.hideShown(document.lineEnd(shown), text.buffer().end());
    }

    /** Where a fold that goes up to this heading ends. */
    long foldEnd(long heading) {
        long wanted = lisp.longValue(SEPARATOR);
        boolean spaced =
                wanted > 0 && text.buffer().charBefore(heading - 1) == '\n' && text.blankLinesBefore(heading) >= wanted;
        return heading - (spaced ? 2 : 1);
    }

    /** The blank lines after a last heading that has no body are never hidden. */
    void showLastLines() {
        OrgDocument document = text.document();
        long last = document.headingAt(document.end());
        if (last != 0 && text.textEnd(document.end()) <= document.lineEnd(last))
            folds.show(document.lineEnd(last), document.end());
    }

    /** Folds the subtrees with the ARCHIVE tag in a stretch. */
    void hideArchived(long from, long to) {
        OrgDocument document = text.document();
        String stretch = document.text(from, to);
        long position = from;
        int index = 0;
        for (int found = stretch.indexOf(":ARCHIVE:"); found >= 0; found = stretch.indexOf(":ARCHIVE:", found + 1)) {
            position += stretch.codePointCount(index, found);
            index = found;
            long line = document.lineStart(position);
            if (document.isHeading(line)
                    && !folds.isHidden(line)
                    && document.headline(line).isArchived()) folds.hideSubtree(line);
        }
    }

    /** Show the whole buffer, with its drawers and blocks. */
    @Command(name = {"org-show-all", "org-fold-show-all"})
    void orgShowAll() {
        folds.showAll();
    }

    /** Show the body of this entry. */
    @Command(name = {"org-show-entry", "org-fold-show-entry"})
    void orgShowEntry() {
        folds.showEntry(text.headingOrTop());
    }

    /** Hide the body of this entry. */
    @Command
    void orgHideEntry() {
        folds.hide(text.headline().end(), folds.before(text.document().entryEnd(text.point())));
    }

    /** Show everything under this heading. */
    @Command(name = {"org-show-subtree", "org-fold-show-subtree"})
    void orgShowSubtree() {
        folds.show(text.heading(), text.document().subtreeEnd(text.heading()));
    }

    /** Show the headings just under this one, or those down to LEVELS deeper. */
    @Command("p")
    void orgShowChildren(@Opt(1) long levels) {
        OrgDocument document = text.document();
        long top = text.headingOrTop();
        folds.showChildren(top);
        for (long heading : document.headings(top, document.subtreeEnd(top)))
            if (document.level(heading) - document.level(top) <= levels) folds.showHeading(heading);
    }

    /** Show all the headings under this one, and no bodies. */
    @Command
    void orgShowBranches() {
        long top = text.headingOrTop();
        if (top == 0) showOnly(Long.MAX_VALUE);
        else folds.hideSubtree(top);
        OrgVisibility_Calls.orgShowChildren(lisp, Integer.MAX_VALUE);
        hideArchived(Math.max(1, top), text.document().subtreeEnd(top));
    }

    /** Show the place of point, and the headings over it. KEY says why; for `agenda' the entry's body is shown too. */
    @Defun({"org-show-context", "org-fold-show-context"})
    void orgShowContext(@Opt Object key) {
        folds.reveal(text.point());
        if (isSymbol(key, "agenda")) folds.showEntry(text.headingOrTop());
    }

    /** Show the place where a search has stopped. */
    @Defun("org--reveal-found")
    void revealFound(Object unusedOverlay) {
        folds.reveal(text.point());
    }

    /** Show the place of point, the headings over it and their siblings. With BODIES, show those headings' bodies too. */
    @Command(value = "P", keys = "org-mode-map: C-c C-r")
    void orgReveal(@Opt boolean bodies) {
        folds.reveal(text.point());
        for (long heading : text.document().lineage(text.headingOrTop())) {
            folds.showChildren(text.document().parent(heading));
            if (bodies) folds.showEntry(heading);
        }
    }

    /** Fold all the blocks. */
    @Command
    void orgHideBlockAll() {
        OrgDocument document = text.document();
        for (long line : document.keywordLines(1, document.end())) {
            if (!document.line(line).strip().toLowerCase(Locale.ROOT).startsWith("#+begin")) continue;
            OrgNode block = document.elementAt(line);
            if (block.kind().isBlock())
                folds.setBlockHidden(document.lineEnd(block.postAffiliated()), folds.before(block.bodyEnd()), true);
        }
    }

    /** Fold all the drawers. */
    @Command
    void orgHideDrawerAll() {
        folds.hideDrawers(1, text.document().end());
    }

    /** Fold the buffer as `org-startup-folded', #+STARTUP and the VISIBILITY properties say. */
    @Command
    void orgSetStartupVisibility() {
        String view = lisp.value(STARTUP) instanceof Symbol symbol ? symbol.name() : "t";
        folds.showAll();
        if (view.equals("showeverything")) return;
        if (view.matches("show\\dlevels")) showOnly(view.charAt("show".length()) - '0');
        else if (!view.equals("nil")) showOnly(view.equals("content") ? Long.MAX_VALUE : 0);
        if (lisp.isTrue(HIDE_BLOCKS)) OrgVisibility_Calls.orgHideBlockAll(lisp);
        OrgDocument document = text.document();
        if (document.text(1, document.end()).contains(":VISIBILITY:"))
            for (long heading : document.headings())
                applyProperty(heading, document.data(heading).property("VISIBILITY"));
        hideArchived(1, document.end());
        folds.hideDrawers(1, document.end());
        showLastLines();
    }

    private void applyProperty(long heading, @Nullable String view) {
        if (view == null) return;
        long end = text.document().subtreeEnd(heading);
        folds.reveal(heading);
        folds.hideSubtree(heading);
        if (view.equals("all") || view.equals("showall")) folds.show(heading, end);
        if (view.equals("content"))
            Arrays.stream(text.document().headings(heading, end)).forEach(folds::showHeading);
        if (view.equals("children")) {
            folds.showEntry(heading);
            folds.showChildren(heading);
        }
    }
}
