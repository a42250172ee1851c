package stipple.app.language.prose;

import static stipple.core.edit.indent.RegionIndentation_Calls.indentRigidly;

import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.app.language.SourceText;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Markdown's lists: new items, numbers, check boxes, and moving an item with all that belongs to it. */
@Feature("markdown-mode")
final class MarkdownLists {
    private static final String KEY = "markdown-mode-map: ";
    private static final Pattern ITEM =
            Pattern.compile("([ \\t]*)(?:([-*+])|(\\d{1,9})([.)]))([ \\t]+|$)(\\[[ xX]] ?)?");

    /** It ends after its last line that is not blank. */
    private record Item(long start, long end, long indent, MatchResult marks) {
        long textColumn() {
            return indent + marks.end(5) - marks.end(1);
        }
    }

    private final Lisp lisp;
    private final Caret caret;
    private final SourceText text;
    private final MarkdownTables tables;

    MarkdownLists(Lisp lisp, Caret caret, SourceText text, MarkdownTables tables) {
        this.lisp = lisp;
        this.caret = caret;
        this.text = text;
        this.tables = tables;
    }

    private @Nullable Item startingAt(long line) {
        Matcher marks = ITEM.matcher(text.chars(line, text.lineEnd(line)));
        if (!marks.lookingAt() || !text.isCode(line)) return null;
        long end = text.lineEnd(line);
        for (long next = end + 1; next < caret.pointMax(); next = text.lineEnd(next) + 1) {
            if (text.isBlank(next)) continue;
            if (text.indentation(next) <= text.indentation(line) && text.isCode(next)) break;
            end = text.lineEnd(next);
        }
        return new Item(line, end, text.indentation(line), marks.toMatchResult());
    }

    /** The innermost item that holds the line and is indented at most so far, or null. */
    private @Nullable Item around(long line, long deepest) {
        for (long at = line; ; at = text.lineOf(at - 1)) {
            Item item = text.indentation(at) <= deepest ? startingAt(at) : null;
            if (item != null && item.end >= line) return item;
            if (at <= caret.pointMin() || (!text.isBlank(at) && text.indentation(at) == 0 && text.isCode(at)))
                return null;
        }
    }

    private Item here() {
        Item item = around(caret.lineStart(), Long.MAX_VALUE);
        if (item == null) throw LispError.userError("Not in a list item");
        return item;
    }

    private @Nullable Item sibling(Item item, boolean next) {
        long edge = next ? caret.skipForward(item.end, " \t\n") : caret.skipBackward(item.start, " \t\n");
        if (next ? edge == caret.pointMax() : edge == caret.pointMin()) return null;
        Item other = next ? startingAt(text.lineOf(edge)) : around(text.lineOf(edge), item.indent);
        return other != null && other.indent == item.indent ? other : null;
    }

    /** Start a new item after this one, with the next number or the same bullet. */
    @Command(
            value = "*",
            keys = {KEY + "M-RET", KEY + "C-c C-j"})
    void markdownInsertListItem() {
        Item item = around(caret.lineStart(), Long.MAX_VALUE);
        if (item == null) {
            caret.goTo(caret.lineEnd());
            caret.insert(caret.atLineStart() ? "- " : "\n- ");
            return;
        }
        MatchResult marks = item.marks;
        caret.goTo(item.end);
        caret.insert("\n" + marks.group(1)
                + (marks.group(2) != null ? marks.group(2) : (Long.parseLong(marks.group(3)) + 1) + marks.group(4))
                + (marks.group(5).isEmpty() ? " " : marks.group(5)) + (marks.group(6) == null ? "" : "[ ] "));
        renumber(item);
    }

    /** Number the items of each list in order. */
    @Command(value = "*", keys = KEY + "C-c C-c n")
    void markdownCleanupListNumbers() {
        for (long line = caret.pointMin(); line < caret.pointMax(); line = text.lineEnd(line) + 1) {
            lisp.pollQuit();
            Item item = startingAt(line);
            if (item != null && sibling(item, false) == null) renumber(item);
        }
    }

    private void renumber(Item first) {
        if (first.marks.group(3) == null) return;
        long number = Long.parseLong(first.marks.group(3));
        for (Item item = startingAt(first.start); item != null && item.marks.group(3) != null; number++) {
            long start = item.start;
            String wanted = String.valueOf(number);
            int growth = wanted.length() - item.marks.group(3).length();
            if (growth != 0 && item.end > text.lineEnd(start))
                indentRigidly(lisp, text.lineEnd(start) + 1, item.end, growth);
            if (!wanted.equals(item.marks.group(3)))
                caret.buffer().replace(start + item.marks.start(3), start + item.marks.end(3), wanted);
            item = sibling(Objects.requireNonNull(startingAt(start)), true);
        }
    }

    /** Tick this item's check box, clear it, or give the item one. */
    @Command(value = "*", keys = KEY + "C-c C-x C-x")
    void markdownToggleGfmCheckbox() {
        Item item = here();
        long box = item.start + item.marks.end(5);
        if (item.marks.group(6) == null) caret.buffer().replace(box, box, "[ ] ");
        else caret.buffer().replace(box + 1, box + 2, text.at(box + 1) == ' ' ? "x" : " ");
    }

    /** Move this item, or this row of a table, above the one before it. */
    @Command(value = "*", keys = KEY + "C-c <up>")
    void markdownMoveUp() {
        if (MarkdownTables_Calls.markdownTableAtPointP(lisp)) tables.move(-1, 0);
        else swap(false);
    }

    /** Move this item, or this row of a table, below the next. */
    @Command(value = "*", keys = KEY + "C-c <down>")
    void markdownMoveDown() {
        if (MarkdownTables_Calls.markdownTableAtPointP(lisp)) tables.move(1, 0);
        else swap(true);
    }

    private void swap(boolean down) {
        Item item = here();
        Item other = sibling(item, down);
        if (other == null) throw LispError.userError("Can’t move it further");
        Item upper = down ? item : other;
        Item lower = down ? other : item;
        Buffer buffer = caret.buffer();
        long offset = Math.min(caret.point(), item.end) - item.start;
        buffer.replace(
                upper.start,
                lower.end,
                buffer.text(lower.start, lower.end)
                        + buffer.text(upper.end, lower.start)
                        + buffer.text(upper.start, upper.end));
        caret.goTo((down ? lower.end - (upper.end - upper.start) : upper.start) + offset);
        if (upper.marks.group(3) == null || lower.marks.group(3) == null) return;
        buffer.replace(upper.start + lower.marks.start(3), upper.start + lower.marks.end(3), upper.marks.group(3));
        renumber(Objects.requireNonNull(startingAt(upper.start)));
    }

    /** Move this item out of its parent, this column of a table to the left, or this heading a level up. */
    @Command(
            value = "*",
            keys = {KEY + "C-c <left>", KEY + "C-c C--"})
    void markdownPromote() {
        if (MarkdownTables_Calls.markdownTableAtPointP(lisp)) tables.move(0, -1);
        else if (text.looksAt(caret.lineStart(), "##+ ")) caret.delete(caret.lineStart(), caret.lineStart() + 1);
        else {
            Item item = here();
            Item parent = item.indent == 0 ? null : around(item.start, item.indent - 1);
            indentRigidly(lisp, item.start, item.end, (parent == null ? 0 : parent.indent) - item.indent);
        }
    }

    /** Move this item into the one above, this column of a table to the right, or this heading a level down. */
    @Command(
            value = "*",
            keys = {KEY + "C-c <right>", KEY + "C-c C-="})
    void markdownDemote() {
        if (MarkdownTables_Calls.markdownTableAtPointP(lisp)) tables.move(0, 1);
        else if (text.looksAt(caret.lineStart(), "#\\{1,5\\} "))
            caret.buffer().replace(caret.lineStart(), caret.lineStart(), "#");
        else {
            Item item = here();
            Item above = sibling(item, false);
            if (above == null) throw LispError.userError("No item above to move it into");
            indentRigidly(lisp, item.start, item.end, above.textColumn() - item.indent);
        }
    }
}
