package stipple.app.writing.org.list;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import stipple.app.writing.org.base.OrgText;
import stipple.app.writing.org.entry.OrgTags;
import stipple.app.writing.org.syntax.Headline;
import stipple.app.writing.org.syntax.OrgDocument;
import stipple.app.writing.org.syntax.OrgKind;
import stipple.app.writing.org.syntax.OrgNode;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.Restore;

/** Keeps [2/5] and [40%] up to date. */
@Feature("org")
public final class Cookies {
    /** Nil makes a cookie count the TODO entries at all depths under its heading. */
    @Defvar("t")
    static final String HIERARCHICAL_TODO = "org-hierarchical-todo-statistics";

    /** Nil makes a cookie count the checkboxes at all depths. */
    @Defvar("t")
    static final String HIERARCHICAL_BOXES = "org-checkbox-hierarchical-statistics";

    /** Functions called on a heading whose cookie has been counted, with how many entries are done and how many are not. */
    @Defvar
    static final String HOOK = "org-after-todo-statistics-hook";

    private final Lisp lisp;
    private final OrgText text;
    private final OrgTags tags;

    Cookies(Lisp lisp, OrgText text, OrgTags tags) {
        this.lisp = lisp;
        this.text = text;
        this.tags = tags;
    }

    private List<OrgNode> inTitle(long heading) {
        if (heading == 0) return List.of();
        Headline line = text.document().headline(heading);
        return text.document().objects(line.titleBegin(), line.titleEnd()).stream()
                .flatMap(node -> node.all(OrgKind.STATISTICS_COOKIE).stream())
                .toList();
    }

    private String rule(long heading) {
        return Objects.toString(text.document().data(heading).property("COOKIE_DATA"), "");
    }

    private void write(OrgNode cookie, long done, long all) {
        String count = cookie.text("value").contains("%")
                ? "[" + 100 * done / Math.max(1, all) + "%]"
                : "[" + done + "/" + all + "]";
        if (!count.equals(cookie.text("value"))) text.replace(cookie.begin(), cookie.bodyEnd(), count);
    }

    public void countBoxes(long heading) {
        if (rule(heading).contains("todo")) return;
        boolean deep = rule(heading).contains("recursive") || !lisp.isTrue(HIERARCHICAL_BOXES);
        OrgNode section = text.document().section(heading);
        List<OrgNode> cookies = new ArrayList<>(inTitle(heading));
        boolean titled = !cookies.isEmpty();
        cookies.addAll(section.all(OrgKind.STATISTICS_COOKIE));
        Collections.reverse(cookies);
        for (OrgNode cookie : cookies) {
            OrgNode owner = cookie.within(OrgKind.ITEM);
            List<String> boxes = Objects.requireNonNullElse(owner, section).all(OrgKind.ITEM).stream()
                    .filter(item -> !item.equals(owner)
                            && (deep
                                    || (item.parent() != null
                                            && Objects.equals(item.parent().within(OrgKind.ITEM), owner))))
                    .map(item -> item.text("checkbox"))
                    .filter(box -> !box.isEmpty())
                    .toList();
            write(cookie, Collections.frequency(boxes, "on"), boxes.size());
        }
        if (titled) tags.realign(heading);
    }

    /** Counts again for the headings over one whose state has changed. */
    public void countAbove(long heading) {
        long parent = text.document().parent(heading);
        for (long above = parent; above != 0; above = text.document().parent(above))
            if (above == parent || isDeep(above)) countEntries(above);
    }

    private boolean isDeep(long heading) {
        return !lisp.isTrue(HIERARCHICAL_TODO)
                || Objects.toString(text.document().inheritedProperty(heading, "COOKIE_DATA"), "")
                        .contains("recursive");
    }

    private void countEntries(long heading) {
        List<OrgNode> cookies = new ArrayList<>(inTitle(heading));
        if (cookies.isEmpty() || rule(heading).contains("checkbox")) return;
        OrgDocument document = text.document();
        List<Long> counted = isDeep(heading)
                ? Arrays.stream(document.headings(heading + 1, document.subtreeEnd(heading)))
                        .boxed()
                        .toList()
                : document.children(heading);
        List<String> states = counted.stream()
                .flatMap(each -> Stream.ofNullable(document.headline(each).todo()))
                .toList();
        long done = states.stream().filter(document.settings()::isDone).count();
        Collections.reverse(cookies);
        for (OrgNode cookie : cookies) write(cookie, done, states.size());
        tags.realign(heading);
        try (Restore back = text.visit(heading)) {
            lisp.runHook(HOOK, done, states.size() - done);
        }
    }

    /** Count again for the cookies of this entry; with ALL, of every entry. */
    @Command(value = "*P", keys = "org-mode-map: C-c #")
    void orgUpdateStatisticsCookies(@Opt boolean all) {
        if (all) text.forEach(text.document().headings(), () -> Cookies_Calls.orgUpdateStatisticsCookies(lisp));
        long heading = text.headingOrTop();
        boolean boxed = text.document().section(heading).all(OrgKind.ITEM).stream()
                .anyMatch(item -> item.string("checkbox") != null);
        if (text.atHeading() && (!boxed || rule(heading).contains("todo"))) countEntries(heading);
        else countBoxes(heading);
    }

    /** Count again for the checkbox cookies of this entry. */
    @Command("*")
    void orgUpdateCheckboxCount() {
        countBoxes(text.headingOrTop());
    }
}
