package stipple.app.writing.org.structure;

import static stipple.app.writing.org.list.OrgLists_Calls.orgInsertItem;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.list;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import stipple.app.writing.org.base.Folds;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.OrgTags;
import stipple.app.writing.org.list.Cookies;
import stipple.app.writing.org.syntax.Headline;
import stipple.app.writing.org.syntax.ItemLine;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;

/** Starts headings, and turns lines into headings or items and back. */
@Feature("org")
public final class NewHeadings {
    /** Non-nil puts every new heading after the current subtree. */
    @Defvar
    static final String RESPECT = "org-insert-heading-respect-content";

    /** Functions run on a heading that has just been started. */
    @Defvar
    static final String HOOK = "org-insert-heading-hook";

    private final Lisp lisp;
    private final OrgText text;
    private final Folds folds;
    private final OrgTags tags;
    private final Cookies cookies;

    NewHeadings(Lisp lisp, OrgText text, Folds folds, OrgTags tags, Cookies cookies) {
        this.lisp = lisp;
        this.text = text;
        this.folds = folds;
        this.tags = tags;
        this.cookies = cookies;
    }

    /** Start a heading of this level, with the rest of the line. With prefix ARG, after this subtree; with two, after its parent's. */
    @Command("*P")
    void orgInsertHeading(@Opt Object arg) {
        long heading = text.headingOrTop();
        int universals = OrgText.universals(arg);
        if (universals == 2 && text.document().parent(heading) != 0)
            heading = text.document().parent(heading);
        String stars = "*".repeat(Math.max(1, text.document().level(text.point()))) + " ";
        long model = heading == 1 ? text.document().nextHeading(1) : heading;
        boolean spaced = heading != 0 && model != 0 && text.blankLinesBefore(model) > 0;
        if (universals > 0 || lisp.isTrue(RESPECT) || folds.isHidden(Math.max(1, text.point() - 1))) {
            long end = text.buffer()
                    .clamp(
                            heading == 0
                                    ? text.document().entryEnd(0)
                                    : text.document().subtreeEnd(heading));
            text.goTo(end);
            text.insert((end == text.lineStart() ? "" : "\n") + stars);
            text.insertAt(text.point(), "\n");
        } else if (text.atHeading() && text.point() == text.lineStart()) {
            text.insert(stars);
            text.insertAt(text.point(), spaced ? "\n\n" : "\n");
        } else if (text.atHeading()) {
            String rest = cutTitle();
            text.insert("\n" + stars + rest);
        } else {
            text.insert((text.point() == text.lineStart() ? "" : "\n") + stars);
        }
        long line = text.lineStart();
        long blanks = text.buffer().lineStart(line, -text.blankLinesBefore(line));
        if (!spaced) text.delete(blanks, line);
        else if (blanks == line && line > 1) text.insertAt(line - 1, "\n");
        folds.showHeading(text.lineStart());
        lisp.runHook(HOOK);
    }

    /** Takes out the title from point on, leaving the tags, and goes to the end of the line. */
    public String cutTitle() {
        Headline line = text.headline();
        long point = text.point();
        String rest = point >= line.titleBegin() && point <= line.titleEnd()
                ? text.document().text(point, line.titleEnd())
                : "";
        if (!rest.isEmpty()) {
            text.delete(point, line.tags().isEmpty() ? line.end() : line.titleEnd());
            tags.realign(line.begin());
        }
        text.goTo(text.lineEnd());
        return rest;
    }

    /** Start a heading of this level after this subtree. */
    @Command(value = "*", keys = "org-mode-map: C-<return>")
    void orgInsertHeadingRespectContent() {
        NewHeadings_Calls.orgInsertHeading(lisp, list(4L));
    }

    /** Start a heading one level deeper. ARG is as in `org-insert-heading'. */
    @Command("*P")
    void orgInsertSubheading(@Opt Object arg) {
        NewHeadings_Calls.orgInsertHeading(lisp, arg);
        text.insertAt(text.lineStart(), "*");
    }

    /** Start a TODO heading, or in a list an item with a box. With prefix ARG it gets the first keyword, not the one before it. AFTER-SUBTREE puts it there. */
    @Command("*P")
    void orgInsertTodoHeading(Object arg, @Opt boolean afterSubtree) {
        if (!afterSubtree && orgInsertItem(lisp, true)) return;
        NewHeadings_Calls.orgInsertHeading(lisp, afterSubtree ? list(4L) : OrgText.universals(arg) == 2 ? arg : NIL);
        long before = text.document().sibling(text.heading(), -1);
        String state = before == 0 || arg != NIL
                ? null
                : text.document().headline(before).todo();
        if (state == null || text.settings().isDone(state))
            state = text.settings().todoStates().stream()
                    .map(OrgSettings.TodoState::name)
                    .findFirst()
                    .orElse("TODO");
        text.goTo(text.heading() + text.headline().level() + 1);
        text.insert(state + " ");
        cookies.countAbove(text.heading());
    }

    /** Start a TODO heading after this subtree. */
    @Command(value = "*", keys = "org-mode-map: C-S-<return>")
    void orgInsertTodoHeadingRespectContent() {
        NewHeadings_Calls.orgInsertTodoHeading(lisp, NIL, true);
    }

    /** Put COMMENT before this heading's title, or take it away. */
    @Command(value = "*", keys = "org-mode-map: C-c ;")
    void orgToggleComment() {
        Headline line = text.headline();
        String before = text.document().text(line.begin(), line.titleBegin());
        if (line.commented())
            text.delete(line.begin() + before.codePointCount(0, before.lastIndexOf("COMMENT")), line.titleBegin());
        else
            text.insertAt(
                    line.titleBegin(),
                    (before.endsWith(" ") ? "" : " ") + (line.titleBegin() == line.end() ? "COMMENT" : "COMMENT "));
    }

    private long[] selectedLines() {
        boolean region = useRegionP(lisp);
        long end = region ? regionEnd(lisp) : text.lineStart() + 1;
        OrgDocument document = text.document();
        return java.util.stream.LongStream.iterate(
                        document.lineStart(region ? regionBeginning(lisp) : text.point()),
                        line -> line < Math.min(end, document.end()),
                        document::nextLine)
                .filter(line -> !document.line(line).isBlank())
                .toArray();
    }

    /** Make this line, or those in the region, into headings; or make headings into text. Checkboxes become keywords. */
    @Command("*")
    void orgToggleHeading() {
        long[] lines = selectedLines();
        if (lines.length == 0) return;
        boolean strips = text.document().isHeading(lines[0]);
        int level = text.document().level(lines[0]) + 1;
        Deque<Integer> indents = new ArrayDeque<>();
        if (!strips && !useRegionP(lisp) && text.point() < text.lineEnd()) text.goTo(text.lineStart());
        text.forEach(lines, () -> {
            ItemLine item = ItemLine.parse(text.line());
            int indent = OrgText.indentOf(text.line()).length();
            if (strips && text.atHeading())
                text.delete(text.point(), text.point() + text.headline().level() + 1);
            if (strips || text.atHeading() || (item == null && !indents.isEmpty())) return;
            while (!indents.isEmpty() && indents.getFirst() >= indent) indents.pop();
            String state =
                    item == null || item.box().isEmpty() ? "" : item.box().equalsIgnoreCase("[X]") ? "DONE " : "TODO ";
            text.replace(
                    text.point(),
                    text.point() + (item == null ? indent : item.length()),
                    "*".repeat(level + indents.size()) + " " + state);
            if (item != null) indents.push(indent);
        });
    }

    /** Make this line, or those in the region, into items; or make items into text. Keywords become checkboxes. */
    @Command("*")
    void orgToggleItem() {
        long[] lines = selectedLines();
        if (lines.length == 0) return;
        boolean strips = ItemLine.parse(text.document().line(lines[0])) != null;
        int level = text.document().level(lines[0]);
        text.forEach(lines, () -> {
            ItemLine item = ItemLine.parse(text.line());
            long start = text.point() + OrgText.indentOf(text.line()).length();
            if (strips && item != null)
                text.delete(start, start + item.bullet().length() + item.gap().length());
            if (strips || item != null) return;
            if (!text.atHeading()) {
                text.insertAt(start, "- ");
                return;
            }
            Headline line = text.headline();
            String box = line.todo() == null ? "" : text.settings().isDone(line.todo()) ? "[X] " : "[ ] ";
            String rest = text.line()
                    .substring(line.level())
                    .stripLeading()
                    .substring(Objects.toString(line.todo(), "").length())
                    .stripLeading();
            text.replace(
                    start,
                    line.end() - OrgText.length(rest),
                    "  ".repeat(Math.max(0, line.level() - level)) + "- " + box);
        });
    }
}
