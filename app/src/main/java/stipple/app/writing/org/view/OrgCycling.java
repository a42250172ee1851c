package stipple.app.writing.org.view;

import static stipple.app.writing.org.view.OrgVisibility_Calls.orgContent;
import static stipple.app.writing.org.view.OrgVisibility_Calls.orgOverview;
import static stipple.app.writing.org.view.OrgVisibility_Calls.orgSetStartupVisibility;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.symbolName;

import java.util.List;
import java.util.Locale;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.loop.ThisCommand;

/** Steps through the views of a subtree, an item, a drawer, a block or the buffer. */
@Feature("org")
public final class OrgCycling {
    /** Functions called with the new view after cycling: `folded', `children', `subtree', `overview', `contents' or `all'. */
    @Defvar
    static final String HOOK = "org-cycle-hook";

    /** The view of the buffer that cycling last chose. */
    @Defvar(local = true)
    static final String GLOBAL = "org-cycle-global-status";

    /** The view of a subtree that cycling last chose. */
    @Defvar(local = true)
    static final String LOCAL = "org-cycle-subtree-status";

    /** Non-nil lets cycling open subtrees that have the ARCHIVE tag. */
    @Defvar
    public static final String OPEN_ARCHIVED = "org-cycle-open-archived-trees";

    private final Lisp lisp;
    private final OrgText text;
    private final Folds folds;
    private final OrgVisibility visibility;
    private final ThisCommand thisCommand;

    OrgCycling(Lisp lisp, OrgText text, Folds folds, OrgVisibility visibility, ThisCommand thisCommand) {
        this.lisp = lisp;
        this.text = text;
        this.folds = folds;
        this.visibility = visibility;
        this.thisCommand = thisCommand;
    }

    /** Go to the buffer's next view: top headings, all headings, everything. A number LEVELS shows the headings down to it. */
    @Command("P")
    void orgGlobalCycle(@Opt Object levels) {
        String last = thisCommand.isRepeated() ? symbolName(lisp.value(GLOBAL)) : "";
        if (levels instanceof Cons) {
            orgSetStartupVisibility(lisp);
            return;
        }
        String view = levels instanceof Long || last.equals("overview")
                ? "contents"
                : last.equals("contents") ? "all" : "overview";
        switch (view) {
            case "overview" -> orgOverview(lisp);
            case "contents" -> orgContent(lisp, levels);
            default -> folds.showAll();
        }
        if (!view.equals("overview")) tidy(1, text.document().end(), view.equals("all"));
        finish(GLOBAL, view, view.equals("all") ? "SHOW ALL" : view.toUpperCase(Locale.ROOT));
    }

    private void tidy(long from, long to, boolean drawers) {
        if (!lisp.isTrue(OPEN_ARCHIVED)) visibility.hideArchived(from, to);
        if (drawers) folds.hideDrawers(from, to);
    }

    private void finish(String status, String view, String message) {
        visibility.showLastLines();
        lisp.set(status, lisp.intern(view));
        if (!lisp.isTrue("noninteractive")) lisp.message(message);
        lisp.runHook(HOOK, lisp.intern(view));
    }

    /** Cycles what starts on this line, if it can be folded. */
    public boolean cycleHere() {
        OrgDocument document = text.document();
        long line = text.lineStart();
        if (document.isHeading(line)) {
            long end = document.subtreeEnd(line);
            boolean parent = document.entryEnd(line) < end;
            cycle(
                    document.isHeading(end) ? visibility.foldEnd(end) : end,
                    parent ? List.of() : topItems(document.section(line)),
                    parent);
            return true;
        }
        OrgNode element = document.elementAt(text.lineEnd());
        OrgNode item = element.within(OrgKind.ITEM);
        if (item != null && item.begin() == line) {
            cycle(folds.before(item.bodyEnd()), topItems(item), false);
            return true;
        }
        boolean drawer = element.is(OrgKind.DRAWER) || element.is(OrgKind.PROPERTY_DRAWER);
        long start = document.lineEnd(element.postAffiliated());
        long end = folds.before(element.bodyEnd());
        if (!(drawer || element.kind().isBlock()) || (text.lineEnd() > start && text.lineEnd() != end)) return false;
        boolean hide = !folds.isHidden(start);
        if (!drawer) folds.setBlockHidden(start, end, hide);
        else if (hide) folds.hide(start, end);
        else folds.show(start, end);
        if (hide && text.point() > start) text.goTo(element.postAffiliated());
        return true;
    }

    private static List<OrgNode> topItems(OrgNode container) {
        return container.children().stream()
                .filter(child -> child.is(OrgKind.PLAIN_LIST))
                .flatMap(list -> list.children().stream())
                .toList();
    }

    private void cycle(long end, List<OrgNode> items, boolean hasHeadings) {
        long line = text.lineStart();
        long start = text.lineEnd();
        boolean folded = folds.isHidden(start) && folds.hiddenUntil(start) >= text.textEnd(end);
        if (end <= start) {
            lisp.set(LOCAL, NIL);
            lisp.message("EMPTY ENTRY");
        } else if (folded && (hasHeadings || !items.isEmpty())) {
            if (text.atHeading()) {
                folds.showEntry(line);
                folds.showChildren(line);
            } else {
                folds.show(start, end);
                for (OrgNode item : items)
                    folds.hide(text.document().lineEnd(item.begin()), folds.before(item.bodyEnd()));
            }
            tidy(line, end, false);
            finish(LOCAL, "children", "CHILDREN");
        } else if (folded || (thisCommand.isRepeated() && isSymbol(lisp.value(LOCAL), "children"))) {
            folds.show(start, end);
            tidy(line, end, true);
            finish(
                    LOCAL,
                    "subtree",
                    folds.isHidden(start)
                            ? "Subtree is archived and stays closed; C-c C-TAB opens it"
                            : folded ? "SUBTREE (NO CHILDREN)" : "SUBTREE");
        } else {
            folds.hide(start, end);
            finish(LOCAL, "folded", "FOLDED");
        }
    }
}
