package stipple.app.writing.org.entry;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.isSymbol;
import static stipple.core.lisp.value.Values.toChar;
import static stipple.core.lisp.value.Values.toList;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.minibuffer.MultipleReading_Calls.completingReadMultiple;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.base.QuickKeys;
import stipple.app.writing.org.syntax.Headline;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgSettings;
import stipple.core.buffer.caret.Matching;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Cons;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;
import stipple.core.lisp.value.Values;
import stipple.core.text.CharWidth;

/** Reads, sets and aligns tags. */
@Feature("org")
public final class OrgTags {
    /** The column at which tags start; if negative, at which they end. */
    @Defvar(value = "-77", safe = "integerp")
    static final String COLUMN = "org-tags-column";

    /** Non-nil keeps tags in their column as a heading changes. */
    @Defvar("t")
    static final String AUTO_ALIGN = "org-auto-align-tags";

    /** The tags on offer in files without #+TAGS, each as (NAME) or (NAME . KEY). */
    @Defvar
    static final String ALIST = "org-tag-alist";

    /** Non-nil gives a heading the tags of those over it; or a list of, or a regexp for, the tags that pass down. */
    @Defvar("t")
    static final String INHERITANCE = "org-use-tag-inheritance";

    /** Tags that never pass down. */
    @Defvar
    static final String EXCLUDED = "org-tags-exclude-from-inheritance";

    /** Functions run after a heading's tags have changed. */
    @Defvar
    static final String HOOK = "org-after-tags-change-hook";

    private static final Pattern KEYED = Pattern.compile("(.+)\\((.)\\)");

    private final Lisp lisp;
    private final OrgText text;
    private final QuickKeys keys;
    private final Matching matching;

    OrgTags(Lisp lisp, OrgText text, QuickKeys keys, Matching matching) {
        this.lisp = lisp;
        this.text = text;
        this.keys = keys;
        this.matching = matching;
    }

    /** A heading's tags, with those that the options let it inherit. */
    public List<String> all(OrgDocument document, long heading) {
        List<String> own = heading == 0 ? List.of() : document.headline(heading).tags();
        return document.allTags(heading).stream()
                .filter(tag -> own.contains(tag) || passesDown(tag))
                .toList();
    }

    private boolean passesDown(String tag) {
        Object rule = lisp.value(INHERITANCE);
        if (text.strings(EXCLUDED).contains(tag)) return false;
        return rule instanceof LispString
                ? matching.matches(rule, LispString.of(tag))
                : rule instanceof Cons ? text.strings(INHERITANCE).contains(tag) : rule != NIL;
    }

    /** Return the tags of the entry at point or POSITION. With LOCAL, leave out those that it inherits. */
    @Defun
    Object orgGetTags(@Opt Object position, boolean local) {
        try (Restore back = text.visit(position)) {
            long heading = text.headingOrTop();
            return OrgText.values(
                    heading == 0 ? List.of() : local ? text.headline().tags() : all(text.document(), heading));
        }
    }

    /** Give this entry the TAGS, which are a list or a string such as ":a:b:". */
    @Defun
    void orgSetTags(Object tags) {
        List<String> wanted = tags instanceof LispString
                ? OrgSettings.splitTags(toText(tags))
                : toList(tags).stream().map(Values::toText).toList();
        Headline line = text.headline();
        boolean changed = !wanted.equals(line.tags());
        if (changed) {
            long from = Math.max(line.begin() + line.level() + 1, text.textEnd(line.tagsBegin()));
            text.delete(from, line.end());
            if (!wanted.isEmpty()) text.insertAt(from, " :" + String.join(":", wanted) + ":");
        }
        align(line.begin());
        if (changed) lisp.runHook(HOOK);
    }

    /** Add TAG to this entry or take it away, and return t if it is now there. STATE may be `on' or `off'. */
    @Defun
    boolean orgToggleTag(String tag, @Opt Object state) {
        List<String> tags = new ArrayList<>(text.headline().tags());
        boolean on = state == NIL ? !tags.contains(tag) : isSymbol(state, "on");
        if (!on) tags.remove(tag);
        else if (!tags.contains(tag)) tags.add(tag);
        OrgTags_Calls.orgSetTags(lisp, OrgText.values(tags));
        return on;
    }

    /** Ask for this entry's tags. If #+TAGS or `org-tag-alist' gives them keys, each key toggles one. With ALIGN, only align all tags. */
    @Command(value = "*P", keys = "org-mode-map: C-c C-q")
    void orgSetTagsCommand(@Opt boolean align) {
        if (align) {
            OrgTags_Calls.orgAlignTags(lisp, true);
            return;
        }
        text.forSelection(() -> {
            List<String> old = text.headline().tags();
            List<String> chosen = declared().stream().anyMatch(KEYED.asMatchPredicate()) ? toggled(old) : typed(old);
            OrgTags_Calls.orgSetTags(lisp, OrgText.values(chosen));
        });
    }

    /** The words of #+TAGS, or the option in the same form. */
    private List<String> declared() {
        List<String> words = new ArrayList<>(text.settings().words("TAGS"));
        if (!words.isEmpty()) return words;
        for (Object entry : toList(lisp.value(ALIST))) {
            Object name = entry instanceof Cons cell ? cell.car : entry;
            if (name instanceof LispString)
                words.add(name
                        + (entry instanceof Cons cell && cell.cdr != NIL
                                ? "(" + Character.toString(toChar(cell.cdr)) + ")"
                                : ""));
            else if (isSymbol(name, ":startgroup") || isSymbol(name, ":endgroup"))
                words.add(isSymbol(name, ":startgroup") ? "{" : "}");
        }
        return words;
    }

    private static String nameOf(String word) {
        return word.replaceFirst("\\(.\\)$", "");
    }

    private List<String> typed(List<String> old) {
        Set<String> known = new TreeSet<>();
        declared().stream()
                .map(OrgTags::nameOf)
                .filter(word -> word.matches(".*\\w.*"))
                .forEach(known::add);
        for (long heading : text.document().headings())
            known.addAll(text.document().headline(heading).tags());
        try (Restore separator = lisp.bind("crm-separator", LispString.of("[ \t]*:[ \t]*"))) {
            List<Object> answer = completingReadMultiple(
                    lisp,
                    "Tags: ",
                    OrgText.values(known),
                    NIL,
                    NIL,
                    LispString.of(old.isEmpty() ? "" : ":" + String.join(":", old) + ":"));
            StringBuilder tags = new StringBuilder();
            for (Object tag : answer)
                (tag + ":").codePoints().forEach(c -> tags.appendCodePoint(Headline.isTagCharacter(c) ? c : ':'));
            return OrgSettings.splitTags(tags.toString());
        }
    }

    private List<String> toggled(List<String> old) {
        List<String> words = declared();
        Map<String, String> choices = new LinkedHashMap<>();
        for (String word : words)
            if (KEYED.matcher(word).matches())
                choices.put(word.substring(nameOf(word).length() + 1, word.length() - 1), nameOf(word));
        List<String> tags = new ArrayList<>(old);
        while (true) {
            String key = keys.ask(
                    "Tags (" + String.join(" ", tags) + "); a key toggles, SPC clears, TAB edits, RET accepts: ",
                    choices);
            String tag = choices.get(key);
            if (key.equals("\r")) return tags;
            if (key.equals("\t")) return typed(tags);
            if (key.equals(" ")) tags.clear();
            if (tag == null || tags.remove(tag)) continue;
            int at = words.indexOf(tag + "(" + key + ")");
            int open = words.subList(0, at).lastIndexOf("{");
            int close = open < 0 ? -1 : open + words.subList(open, words.size()).indexOf("}");
            if (close > at) words.subList(open, close).forEach(rival -> tags.remove(nameOf(rival)));
            tags.add(tag);
        }
    }

    /** Put this entry's tags in their column; with ALL, every heading's. */
    @Defun
    void orgAlignTags(@Opt boolean all) {
        if (!all) align(text.heading());
        else text.forEach(text.document().headings(), () -> align(text.point()));
    }

    /** Aligns the tags of a heading that has changed, if the user wants that. */
    public void realign(long heading) {
        if (lisp.isTrue(AUTO_ALIGN) && text.document().isHeading(heading)) align(heading);
    }

    private void align(long heading) {
        Headline line = text.document().headline(heading);
        if (line.tags().isEmpty()) return;
        long from = text.textEnd(line.tagsBegin());
        int column = Math.max(-1000, Math.min(1000, lisp.intValue(COLUMN)));
        int wanted = column >= 0 ? column : -column - CharWidth.of(line.tagText());
        String gap = " "
                .repeat(Math.max(
                        1, wanted - OrgText.width(OrgText.shown(text.document().text(heading, from)))));
        if (gap.equals(text.document().text(from, line.tagsBegin()))) return;
        long point = text.point();
        text.replace(from, line.tagsBegin(), gap);
        if (point > from && point <= line.tagsBegin())
            text.goTo(Math.min(point, text.document().lineEnd(heading)));
    }
}
