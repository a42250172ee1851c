package stipple.app.language.markup;

import static stipple.core.edit.indent.LineIndentation_Calls.indentAccordingToMode;
import static stipple.core.edit.mark.RegionMark_Calls.regionBeginning;
import static stipple.core.edit.mark.RegionMark_Calls.regionEnd;
import static stipple.core.edit.mark.RegionMark_Calls.useRegionP;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.lisp.value.Values.toLong;
import static stipple.core.minibuffer.CompletingRead_Calls.completingRead;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import stipple.app.language.SourceText;
import stipple.app.language.lexer.LexedText;
import stipple.app.language.lexer.Literal;
import stipple.core.buffer.Match;
import stipple.core.buffer.caret.Caret;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Inserting, closing, deleting and moving over the tags of HTML. */
@Feature("sgml-mode")
final class TagCommands {
    private static final String KEY = "sgml-mode-map: ";
    private static final String COMMON =
            "a b blockquote body br button code div em form h1 h2 h3 head hr html img input label li"
                    + " link meta nav ol option p pre script section select span strong style table td textarea th title tr ul";
    private static final String TAG = "<\\(/?\\)\\([[:alpha:]][[:alnum:]:-]*\\)";

    private record Tag(long start, long end, String name, boolean ends, boolean opens) {}

    private final Lisp lisp;
    private final Caret caret;
    private final SourceText text;

    TagCommands(Lisp lisp, Caret caret, SourceText text) {
        this.lisp = lisp;
        this.caret = caret;
        this.text = text;
    }

    /** The tags before the limit, in order. */
    private List<Tag> tagsBefore(long limit) {
        LexedText lexed = text.lexed(HtmlLexer.RULES);
        List<Tag> tags = new ArrayList<>();
        for (Match match = text.find(TAG, caret.pointMin(), caret.pointMax());
                match != null && match.start() < limit;
                match = text.find(TAG, match.end(), caret.pointMax())) {
            lisp.pollQuit();
            if (lexed.around(match.start() + 1) != null) continue;
            long end = match.end();
            while (end < caret.pointMax() && (text.at(end) != '>' || lexed.around(end) != null)) end++;
            String name = text.group(match, 2).toLowerCase(Locale.ROOT);
            boolean ends = match.end(1) > match.start(1);
            tags.add(new Tag(
                    match.start(),
                    Math.min(end + 1, caret.pointMax()),
                    name,
                    ends,
                    !ends && text.at(end - 1) != '/' && !HtmlElements.isEmpty(name)));
        }
        return tags;
    }

    /** Insert the end tag of the element that point is in. */
    @Command(
            value = "*",
            keys = {KEY + "C-c C-e", KEY + "C-c /", KEY + "C-c ]"})
    void sgmlCloseTag() {
        List<Tag> tags = tagsBefore(caret.point());
        HtmlElements open = HtmlElements.DOCUMENT;
        for (Tag tag : tags) {
            open = tag.ends ? open.after(tag.name) : open.before(tag.name);
            if (tag.opens) open = new HtmlElements(tag.name, 0, 0, 0, open);
        }
        Tag last = tags.isEmpty() ? null : tags.get(tags.size() - 1);
        Literal around = text.lexed(HtmlLexer.RULES).around(caret.point());
        String name = last != null && around != null && around.start() == last.end ? last.name : open.name();
        if (name.isEmpty()) throw LispError.userError("Nothing to close");
        boolean startsLine = caret.point() <= caret.indentationEnd();
        caret.insert("</" + name + ">");
        if (startsLine) indentAccordingToMode(lisp);
    }

    /** Insert an element called NAME, around the region if that is active. */
    @Command(
            value = "*",
            reader = "readName",
            keys = {KEY + "C-c C-o", KEY + "C-c C-t"})
    void sgmlTag(String name) {
        long start = useRegionP(lisp) ? toLong(regionBeginning(lisp)) : caret.point();
        long end = useRegionP(lisp) ? toLong(regionEnd(lisp)) : start;
        String bare = HtmlLayout.nameAt(name, 0);
        if (bare.isEmpty()) throw LispError.userError("Not an element’s name: " + name);
        if (!HtmlElements.isEmpty(bare)
                || List.of("script", "style", "pre", "textarea").contains(bare))
            caret.buffer().replace(end, end, "</" + bare + ">");
        caret.goTo(start);
        caret.insert("<" + name + ">");
    }

    List<Object> readName() {
        return List.of(completingRead(lisp, "Tag: ", listOf(List.of(COMMON.split(" ", -1)))));
    }

    /** The tag that pairs with the one at the index, or that one itself. */
    private static Tag partner(List<Tag> tags, int index) {
        Tag own = tags.get(index);
        int step = own.ends ? -1 : 1;
        int depth = 0;
        for (int i = index; (own.ends || own.opens) && i >= 0 && i < tags.size(); i += step) {
            Tag tag = tags.get(i);
            if (tag.name.equals(own.name) && (tag.ends || tag.opens)) depth += tag.ends == own.ends ? 1 : -1;
            if (depth == 0) return tag;
        }
        return own;
    }

    private int nextIn(List<Tag> tags) {
        return (int) tags.stream().filter(tag -> tag.end <= caret.point()).count();
    }

    /** Move over COUNT elements. */
    @Command(
            value = "p",
            keys = {KEY + "C-c C-f", KEY + "C-c <right>"})
    void sgmlSkipTagForward(long count) {
        List<Tag> tags = tagsBefore(caret.pointMax());
        for (long left = count; left > 0 && nextIn(tags) < tags.size(); left--)
            caret.goTo(Math.max(tags.get(nextIn(tags)).end, partner(tags, nextIn(tags)).end));
    }

    /** Move back over COUNT elements. */
    @Command(
            value = "p",
            keys = {KEY + "C-c C-b", KEY + "C-c <left>"})
    void sgmlSkipTagBackward(long count) {
        for (long left = count; left > 0; left--) {
            List<Tag> tags = tagsBefore(caret.point());
            if (tags.isEmpty()) return;
            caret.goTo(Math.min(tags.get(tags.size() - 1).start, partner(tags, tags.size() - 1).start));
        }
    }

    /** Delete the tag at or after point, and its partner, COUNT times. */
    @Command(
            value = "*p",
            keys = {KEY + "C-c C-d", KEY + "C-c DEL"})
    void sgmlDeleteTag(long count) {
        for (long left = count; left > 0; left--) {
            List<Tag> tags = tagsBefore(caret.pointMax());
            int index = nextIn(tags);
            if (index == tags.size()) throw LispError.userError("Not on or before a tag");
            Stream.of(tags.get(index), partner(tags, index))
                    .distinct()
                    .sorted(Comparator.comparingLong(Tag::start).reversed())
                    .forEach(tag -> caret.delete(tag.start, tag.end));
        }
    }

    /** Write the &, <, > and double quotes from START to END as entities; with BACK, the other way. */
    @Command("*r\nP")
    void sgmlQuote(long start, long end, @Opt boolean back) {
        String old = caret.buffer().text(start, end);
        caret.buffer()
                .replace(
                        start,
                        end,
                        back
                                ? old.replace("&lt;", "<")
                                        .replace("&gt;", ">")
                                        .replace("&quot;", "\"")
                                        .replace("&amp;", "&")
                                : old.replace("&", "&amp;")
                                        .replace("<", "&lt;")
                                        .replace(">", "&gt;")
                                        .replace("\"", "&quot;"));
    }
}
