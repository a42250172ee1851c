package stipple.app.writing.org;

import static stipple.app.writing.org.OrgTyping_Calls.orgIndentLine;
import static stipple.app.writing.org.OrgTyping_Calls.orgReturn;
import static stipple.app.writing.org.clock.ClockTable_Calls.orgUpdateDblock;
import static stipple.app.writing.org.entry.OrgPriorities_Calls.orgPriorityDown;
import static stipple.app.writing.org.entry.OrgPriorities_Calls.orgPriorityUp;
import static stipple.app.writing.org.entry.OrgTags_Calls.orgSetTagsCommand;
import static stipple.app.writing.org.link.Footnotes_Calls.orgFootnoteAction;
import static stipple.app.writing.org.link.LinkTargets_Calls.orgOpenAtPoint;
import static stipple.app.writing.org.list.Cookies_Calls.orgUpdateStatisticsCookies;
import static stipple.app.writing.org.list.OrgLists_Calls.orgCycleListBullet;
import static stipple.app.writing.org.list.OrgLists_Calls.orgIndentItem;
import static stipple.app.writing.org.list.OrgLists_Calls.orgIndentItemTree;
import static stipple.app.writing.org.list.OrgLists_Calls.orgInsertItem;
import static stipple.app.writing.org.list.OrgLists_Calls.orgMoveItemDown;
import static stipple.app.writing.org.list.OrgLists_Calls.orgMoveItemUp;
import static stipple.app.writing.org.list.OrgLists_Calls.orgNextItem;
import static stipple.app.writing.org.list.OrgLists_Calls.orgOutdentItem;
import static stipple.app.writing.org.list.OrgLists_Calls.orgOutdentItemTree;
import static stipple.app.writing.org.list.OrgLists_Calls.orgPreviousItem;
import static stipple.app.writing.org.structure.NewHeadings_Calls.orgInsertHeading;
import static stipple.app.writing.org.structure.NewHeadings_Calls.orgInsertTodoHeading;
import static stipple.app.writing.org.structure.NewHeadings_Calls.orgToggleHeading;
import static stipple.app.writing.org.structure.NewHeadings_Calls.orgToggleItem;
import static stipple.app.writing.org.structure.Subtrees_Calls.orgCopySubtree;
import static stipple.app.writing.org.structure.Subtrees_Calls.orgCutSubtree;
import static stipple.app.writing.org.structure.Subtrees_Calls.orgDemoteSubtree;
import static stipple.app.writing.org.structure.Subtrees_Calls.orgDoDemote;
import static stipple.app.writing.org.structure.Subtrees_Calls.orgDoPromote;
import static stipple.app.writing.org.structure.Subtrees_Calls.orgMoveSubtreeDown;
import static stipple.app.writing.org.structure.Subtrees_Calls.orgMoveSubtreeUp;
import static stipple.app.writing.org.structure.Subtrees_Calls.orgPasteSubtree;
import static stipple.app.writing.org.structure.Subtrees_Calls.orgPromoteSubtree;
import static stipple.app.writing.org.time.OrgTimestamps_Calls.orgTimestampChange;
import static stipple.app.writing.org.time.OrgTimestamps_Calls.orgTimestampDown;
import static stipple.app.writing.org.time.OrgTimestamps_Calls.orgTimestampDownDay;
import static stipple.app.writing.org.time.OrgTimestamps_Calls.orgTimestampUp;
import static stipple.app.writing.org.time.OrgTimestamps_Calls.orgTimestampUpDay;
import static stipple.app.writing.org.todo.PropertyCommands_Calls.orgPropertyNextAllowedValue;
import static stipple.app.writing.org.todo.PropertyCommands_Calls.orgSetProperty;
import static stipple.app.writing.org.todo.TodoStates_Calls.orgTodo;
import static stipple.app.writing.org.view.OrgCycling_Calls.orgGlobalCycle;
import static stipple.app.writing.org.view.OrgVisibility_Calls.orgShowAll;
import static stipple.app.writing.org.view.OrgVisibility_Calls.orgShowBranches;
import static stipple.app.writing.org.view.OrgVisibility_Calls.orgShowChildren;
import static stipple.app.writing.org.view.SparseTrees_Calls.orgRemoveOccurHighlights;
import static stipple.core.buffer.syntax.WordMotion_Calls.backwardWord;
import static stipple.core.buffer.syntax.WordMotion_Calls.forwardWord;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.edit.mouse.MouseLinks_Calls.mouseOnLinkP;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.keymap.ActiveKeymaps_Calls.currentGlobalMap;
import static stipple.core.keymap.KeyNotation_Calls.kbd;
import static stipple.core.keymap.Keymaps_Calls.lookupKey;
import static stipple.core.lisp.runtime.Hooks_Calls.runHookWithArgsUntilSuccess;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.loop.CommandCalls_Calls.callInteractively;
import static stipple.core.loop.EventPlaces_Calls.eventStart;
import static stipple.core.mode.outline.OutlineFolding_Calls.outlineHideSubtree;

import stipple.app.writing.org.base.ContextKeys;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.Logbook;
import stipple.app.writing.org.list.OrgLists;
import stipple.app.writing.org.structure.Subtrees;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.app.writing.org.time.OrgTimestamps;
import stipple.app.writing.org.todo.PropertyCommands;
import stipple.app.writing.org.view.OrgCycling;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.Restore;

/** The keys whose work depends on what point is on. */
@Feature("org")
final class OrgKeys {
    /** Functions that `C-c C-c' tries first. One that returns non-nil has done the work. */
    @Defvar
    static final String HOOK = "org-ctrl-c-ctrl-c-hook";

    private static final String MAP = "org-mode-map: ";

    private final Lisp lisp;
    private final OrgText text;
    private final ContextKeys context;
    private final OrgLists lists;
    private final OrgCycling cycling;
    private final Subtrees subtrees;
    private final Lazy<OrgTimestamps> timestamps;
    private final Lazy<PropertyCommands> properties;
    private final Lazy<Logbook> logbook;

    OrgKeys(
            Lisp lisp,
            OrgText text,
            ContextKeys context,
            OrgLists lists,
            OrgCycling cycling,
            Subtrees subtrees,
            Lazy<OrgTimestamps> timestamps,
            Lazy<PropertyCommands> properties,
            Lazy<Logbook> logbook) {
        this.lisp = lisp;
        this.text = text;
        this.context = context;
        this.lists = lists;
        this.cycling = cycling;
        this.subtrees = subtrees;
        this.timestamps = timestamps;
        this.properties = properties;
        this.logbook = logbook;
    }

    /** Step through the views of this subtree, item, drawer or block; in a table go to the next field; elsewhere indent. With prefix ARG, cycle the buffer; with two, go back to its first view; with three, show all. */
    @Command(value = "P", keys = MAP + "TAB")
    void orgCycle(@Opt Object arg) {
        int universals = OrgText.universals(arg);
        if (universals == 3) orgShowAll(lisp);
        else if (universals > 0) orgGlobalCycle(lisp, universals == 2 ? arg : NIL);
        else if (!(subtrees.cycleLevel()
                || lists.cycleIndentation()
                || (context.atTable() && context.run("TAB"))
                || cycling.cycleHere()
                || context.run("TAB"))) orgIndentLine(lisp);
    }

    /** Cycle this subtree even if it is archived. */
    @Command(keys = {MAP + "C-c C-<tab>"})
    void orgForceCycleArchived() {
        try (Restore open = lisp.bind(OrgCycling.OPEN_ARCHIVED, T)) {
            OrgKeys_Calls.orgCycle(lisp);
        }
    }

    /** Step through the views of the buffer, or with a number ARG show that many levels. In a table, go to the previous field. */
    @Command(value = "P", keys = MAP + "<backtab>")
    void orgShifttab(@Opt Object arg) {
        if (!context.run("<backtab>")) orgGlobalCycle(lisp, arg);
    }

    /** Fold the heading, tick the box or follow the link that the mouse EVENT is on. Elsewhere, paste as usual. */
    @Command(value = "e", keys = MAP + "<mouse-2>")
    void orgMouseAction(Object event) {
        if (mouseOnLinkP(lisp, eventStart(lisp, event)) == NIL) {
            callInteractively(lisp, lookupKey(lisp, currentGlobalMap(lisp), kbd(lisp, "<mouse-2>")));
            return;
        }
        mouseSetPoint(lisp, event);
        if (text.document().contextAt(text.point()).within(OrgKind.LINK, OrgKind.FOOTNOTE_REFERENCE) != null
                || !(text.atHeading() || lists.atItem())) orgOpenAtPoint(lisp);
        else if (text.atHeading()) cycling.cycleHere();
        else lists.tick(NIL);
    }

    /** Start a heading, an item or a table row. With prefix ARG, always a heading, as `org-insert-heading' does. */
    @Command(value = "*P", keys = MAP + "M-RET")
    void orgMetaReturn(@Opt Object arg) {
        if (!context.run("M-RET") && (arg != NIL || !orgInsertItem(lisp, false))) orgInsertHeading(lisp, arg);
    }

    /** Start a TODO heading or an item with a box. ARG is as in `org-insert-todo-heading'. */
    @Command(
            name = "org--shift-meta-return",
            value = "*P",
            keys = {MAP + "M-S-<return>", MAP + "C-c C-x M"})
    void shiftMetaReturn(Object arg) {
        orgInsertTodoHeading(lisp, arg);
    }

    /** In a table, copy the field down; elsewhere, start a new line. */
    @Command(name = "org--shift-return", keys = MAP + "S-<return>")
    void shiftReturn() {
        if (!context.run("S-<return>")) orgReturn(lisp);
    }

    private void choose(String key, Runnable onHeading, Runnable onItem, Runnable elsewhere) {
        if (context.run(key)) return;
        if (text.atHeading() || text.selectedHeadings().length > 0) onHeading.run();
        else if (lists.atItem()) onItem.run();
        else elsewhere.run();
    }

    private static void refuse() {
        throw LispError.userError("This command is active in special context like tables, headlines or items");
    }

    /** Promote the heading, outdent the item or move the column left; elsewhere, move back a word. */
    @Command(keys = {MAP + "M-<left>", MAP + "C-c C-x l"})
    void orgMetaleft() {
        choose("M-<left>", () -> orgDoPromote(lisp), () -> orgOutdentItem(lisp), () -> backwardWord(lisp, 1L));
    }

    /** Demote the heading, indent the item or move the column right; elsewhere, move on a word. */
    @Command(keys = {MAP + "M-<right>", MAP + "C-c C-x r"})
    void orgMetaright() {
        choose("M-<right>", () -> orgDoDemote(lisp), () -> orgIndentItem(lisp), () -> forwardWord(lisp, 1L));
    }

    /** Move the subtree, item, row or paragraph up. A subtree passes COUNT others. */
    @Command(
            value = "*p",
            keys = {MAP + "M-<up>", MAP + "C-c C-x u"})
    void orgMetaup(@Opt(1) long count) {
        choose(
                "M-<up>",
                () -> orgMoveSubtreeUp(lisp, count),
                () -> orgMoveItemUp(lisp),
                () -> subtrees.dragElement(-1));
    }

    /** Move the subtree, item, row or paragraph down. A subtree passes COUNT others. */
    @Command(value = "*p", keys = MAP + "M-<down>")
    void orgMetadown(@Opt(1) long count) {
        choose(
                "M-<down>",
                () -> orgMoveSubtreeDown(lisp, count),
                () -> orgMoveItemDown(lisp),
                () -> subtrees.dragElement(1));
    }

    /** Promote the subtree, outdent the item with its subitems, or delete the column. */
    @Command(
            value = "*",
            keys = {MAP + "M-S-<left>", MAP + "C-c C-x L"})
    void orgShiftmetaleft() {
        choose("M-S-<left>", () -> orgPromoteSubtree(lisp), () -> orgOutdentItemTree(lisp), OrgKeys::refuse);
    }

    /** Demote the subtree, indent the item with its subitems, or insert a column. */
    @Command(
            value = "*",
            keys = {MAP + "M-S-<right>", MAP + "C-c C-x R"})
    void orgShiftmetaright() {
        choose("M-S-<right>", () -> orgDemoteSubtree(lisp), () -> orgIndentItemTree(lisp), OrgKeys::refuse);
    }

    /** Delete the table's row; elsewhere, drag the line up. */
    @Command(
            value = "*",
            keys = {MAP + "M-S-<up>", MAP + "C-c C-x U"})
    void orgShiftmetaup() {
        dragLine("M-S-<up>", -1);
    }

    /** Insert a row in the table; elsewhere, drag the line down. */
    @Command(
            value = "*",
            keys = {MAP + "M-S-<down>", MAP + "C-c C-x D"})
    void orgShiftmetadown() {
        dragLine("M-S-<down>", 1);
    }

    private void dragLine(String key, int direction) {
        if (context.run(key)) return;
        long column = text.point() - text.lineStart();
        long first = direction > 0 ? text.lineStart() : text.buffer().lineStart(text.point(), -1);
        long second = text.document().nextLine(first);
        if (second >= text.buffer().end() || (direction < 0 && first == text.lineStart()))
            throw LispError.userError("Cannot drag this line further");
        String upper = text.document().line(first);
        String lower = text.document().line(second);
        text.replace(first, text.document().lineEnd(second), lower + "\n" + upper);
        text.goTo(first + column + (direction > 0 ? OrgText.length(lower) + 1 : 0));
    }

    private void shifted(String key, Runnable onTimestamp, Runnable onHeading, Runnable onItem, String motion) {
        if (timestamps.get().atPoint() != null) onTimestamp.run();
        else if (key.matches(".*(?:left|right)>") && properties.get().atPoint() != null)
            orgPropertyNextAllowedValue(lisp, key.contains("left"));
        else if (useRegionP(lisp) || !(text.atHeading() || lists.atItem() || context.atTable())) select(motion);
        else choose(key, onHeading, onItem, () -> select(motion));
    }

    private void select(String motion) {
        try (Restore shifted = lisp.bind("this-command-keys-shift-translated", T)) {
            lisp.set("this-command", lisp.intern(motion));
            callInteractively(lisp, lisp.intern(motion));
        }
    }

    /** Raise the timestamp by COUNT, or the priority; go to the previous item; elsewhere, select. */
    @Command(
            value = "p",
            keys = {MAP + "S-<up>", MAP + "C-c <up>"})
    void orgShiftup(@Opt(1) int count) {
        shifted(
                "S-<up>",
                () -> orgTimestampUp(lisp, count),
                () -> orgPriorityUp(lisp),
                () -> orgPreviousItem(lisp),
                "previous-line");
    }

    /** Lower the timestamp by COUNT, or the priority; go to the next item; elsewhere, select. */
    @Command(
            value = "p",
            keys = {MAP + "S-<down>", MAP + "C-c <down>"})
    void orgShiftdown(@Opt(1) int count) {
        shifted(
                "S-<down>",
                () -> orgTimestampDown(lisp, count),
                () -> orgPriorityDown(lisp),
                () -> orgNextItem(lisp),
                "next-line");
    }

    /** Make the timestamp COUNT days later, or take the next keyword, bullet or allowed value; elsewhere, select. */
    @Command(
            value = "p",
            keys = {MAP + "S-<right>", MAP + "C-c <right>"})
    void orgShiftright(@Opt(1) int count) {
        shifted(
                "S-<right>",
                () -> orgTimestampUpDay(lisp, count),
                () -> orgTodo(lisp, lisp.intern("right")),
                () -> orgCycleListBullet(lisp),
                "right-char");
    }

    /** Make the timestamp COUNT days earlier, or take the previous keyword, bullet or allowed value; elsewhere, select. */
    @Command(
            value = "p",
            keys = {MAP + "S-<left>", MAP + "C-c <left>"})
    void orgShiftleft(@Opt(1) int count) {
        shifted(
                "S-<left>",
                () -> orgTimestampDownDay(lisp, count),
                () -> orgTodo(lisp, lisp.intern("left")),
                () -> orgCycleListBullet(lisp, lisp.intern("previous")),
                "left-char");
    }

    /** On a heading, go to the next set of TODO keywords; elsewhere, select a word. */
    @Command(keys = MAP + "C-S-<right>")
    void orgShiftcontrolright() {
        if (text.atHeading()) orgTodo(lisp, lisp.intern("nextset"));
        else select("forward-word");
    }

    /** On a heading, go to the previous set of TODO keywords; elsewhere, select a word. */
    @Command(keys = MAP + "C-S-<left>")
    void orgShiftcontrolleft() {
        if (text.atHeading()) orgTodo(lisp, lisp.intern("previousset"));
        else select("backward-word");
    }

    /** Change the list's bullets, make lines into items, or put a rule in the table. */
    @Command(value = "*", keys = MAP + "C-c -")
    void orgCtrlCMinus() {
        if (context.run("C-c -")) return;
        if (lists.atItem() && !useRegionP(lisp)) orgCycleListBullet(lisp);
        else orgToggleItem(lisp);
    }

    /** Make lines into headings and back, or recalculate the table. */
    @Command(value = "*", keys = MAP + "C-c *")
    void orgCtrlCStar() {
        if (!context.run("C-c *")) orgToggleHeading(lisp);
    }

    /** Start a heading, or in a table put a rule and move below it. */
    @Command(value = "*", keys = MAP + "C-c RET")
    void orgCtrlCRet() {
        if (!context.run("C-c RET")) orgInsertHeading(lisp);
    }

    /** Show the headings down to LEVELS under this one, or shrink the table's column. */
    @Command(value = "p", keys = MAP + "C-c TAB")
    void orgCtrlCTab(@Opt(1) long levels) {
        if (context.run("C-c TAB")) return;
        if (text.headingOrTop() != 0) outlineHideSubtree(lisp);
        orgShowChildren(lisp, levels);
    }

    /** Edit the source block or the table's formulas in a buffer of their own. */
    @Command(keys = MAP + "C-c '")
    void orgEditSpecial() {
        if (!context.run("C-c '")) throw LispError.userError("No special environment to edit here");
    }

    /** Kill this subtree or COUNT of them, or the table's rectangle. */
    @Command(value = "*p", keys = MAP + "C-c C-x C-w")
    void orgCutSpecial(@Opt(1) long count) {
        if (!context.run("C-c C-x C-w")) orgCutSubtree(lisp, count);
    }

    /** Copy this subtree or COUNT of them, or the table's rectangle. */
    @Command(value = "p", keys = MAP + "C-c C-x M-w")
    void orgCopySpecial(@Opt(1) long count) {
        if (!context.run("C-c C-x M-w")) orgCopySubtree(lisp, count);
    }

    /** Paste a subtree, at LEVEL if given, or a rectangle into the table. */
    @Command(value = "*P", keys = MAP + "C-c C-x C-y")
    void orgPasteSpecial(@Opt Object level) {
        if (!context.run("C-c C-x C-y")) orgPasteSubtree(lisp, level);
    }

    /** Move to the start of the table's field, or of the sentence. */
    @Command(value = "^", keys = MAP + "M-a")
    void orgBackwardSentence() {
        if (!context.run("M-a")) callInteractively(lisp, lisp.intern("backward-sentence"));
    }

    /** Move to the end of the table's field, or of the sentence. */
    @Command(value = "^", keys = MAP + "M-e")
    void orgForwardSentence() {
        if (!context.run("M-e")) callInteractively(lisp, lisp.intern("forward-sentence"));
    }

    /** Throw away the note being written; elsewhere, show the headings under this one. */
    @Command(keys = MAP + "C-c C-k")
    void orgKillNoteOrShowBranches() {
        if (!logbook.get().dropNote()) orgShowBranches(lisp);
    }

    /** Do what fits here: tick a box, set tags, count a cookie, mend a timestamp or list, update a block or table, run code, or read the settings again. ARG goes to that. */
    @Command(value = "P", keys = MAP + "C-c C-c")
    void orgCtrlCCtrlC(@Opt Object arg) {
        if (lisp.isTrue(Logbook.FINISH)) {
            lisp.funcall(lisp.value(Logbook.FINISH));
            return;
        }
        if (orgRemoveOccurHighlights(lisp)
                || runHookWithArgsUntilSuccess(lisp, lisp.intern(HOOK)) != NIL
                || context.run("C-c C-c")) return;
        OrgNode here = text.document().contextAt(text.point());
        if (here.is(OrgKind.STATISTICS_COOKIE)) orgUpdateStatisticsCookies(lisp);
        else if (timestamps.get().atPoint() != null) orgTimestampChange(lisp, 0, lisp.intern("day"));
        else if (here.within(OrgKind.FOOTNOTE_REFERENCE, OrgKind.FOOTNOTE_DEFINITION) != null)
            orgFootnoteAction(lisp, arg != NIL);
        else if (text.atHeading()) orgSetTagsCommand(lisp, arg != NIL);
        else if (lists.atItem()) lists.tick(arg);
        else if (here.is(OrgKind.DYNAMIC_BLOCK)) orgUpdateDblock(lisp);
        else if (here.within(OrgKind.PROPERTY_DRAWER) != null) orgSetProperty(lisp);
        else if (here.is(OrgKind.KEYWORD)) OrgMode_Calls.orgModeRestart(lisp);
        else if (!timestamps.get().updateClockLine()) throw LispError.userError("`C-c C-c' can do nothing useful here");
    }
}
