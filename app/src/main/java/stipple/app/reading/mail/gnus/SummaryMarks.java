package stipple.app.reading.mail.gnus;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.listOf;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stipple.app.reading.mail.source.Mark;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** Marks, moves and deletes articles. */
@Feature("gnus-sum")
final class SummaryMarks {
    private static final String KEY = SummaryMode.KEY;

    private final Lisp lisp;
    private final Prompts prompts;
    private final Summaries summaries;
    private final GroupList groups;
    private final Errands errands;
    private final Pages pages;

    SummaryMarks(Lisp lisp, Prompts prompts, Summaries summaries, GroupList groups, Errands errands, Pages pages) {
        this.lisp = lisp;
        this.prompts = prompts;
        this.summaries = summaries;
        this.groups = groups;
        this.errands = errands;
        this.pages = pages;
    }

    /** Mark COUNT articles as read, and move past them. */
    @Command(value = "p", keys = KEY + "d")
    void gnusSummaryMarkAsReadForward(long count) {
        forward(count, Map.of(Mark.READ, true, Mark.TICKED, false));
    }

    /** Tick COUNT articles, so that they stay listed, and move past them. */
    @Command(
            value = "p",
            keys = {KEY + "!", KEY + "u"})
    void gnusSummaryTickArticleForward(long count) {
        forward(count, Map.of(Mark.READ, true, Mark.TICKED, true));
    }

    /** Mark COUNT articles as unread, and move past them. */
    @Command(
            value = "p",
            keys = {KEY + "M-u", KEY + "M c"})
    void gnusSummaryClearMarkForward(long count) {
        forward(count, Map.of(Mark.READ, false, Mark.TICKED, false));
    }

    private void forward(long count, Map<Mark, Boolean> change) {
        summaries.mark(summaries.current(), pass(count), change, 'r');
    }

    /** The articles from point on, or backward for a negative count; point goes past them. */
    private List<String> pass(long count) {
        Summary summary = summaries.current();
        List<String> ids = new ArrayList<>();
        int row = summary.row();
        for (long left = count;
                left != 0 && row >= 0 && row < summary.lines.size();
                left -= Long.signum(count), row += Long.signum(count)) ids.add(summary.idAt(row));
        pages.goToRow(summary.buffer, Math.min(row, summary.lines.size() - 1));
        return ids;
    }

    /** Mark this article and the answers below it as read. */
    @Command(keys = {KEY + "C-M-k", KEY + "T k"})
    void gnusSummaryKillThread() {
        Summary summary = summaries.current();
        summaries.mark(summary, pass(summary.subthread().size()), Map.of(Mark.READ, true), 'K');
    }

    /** Choose COUNT articles for the next moving, copying or deleting. */
    @Command(value = "p", keys = KEY + "#")
    void gnusSummaryMarkAsProcessable(long count) {
        List<String> ids = pass(count);
        summaries.current().chosen.addAll(ids);
        summaries.reprint(summaries.current(), ids);
    }

    /** Take the process mark off COUNT articles. */
    @Command(value = "p", keys = KEY + "M-#")
    void gnusSummaryUnmarkAsProcessable(long count) {
        List<String> ids = pass(count);
        ids.forEach(summaries.current().chosen::remove);
        summaries.reprint(summaries.current(), ids);
    }

    /** Delete this article, or those with the process mark, for good. It asks first. */
    @Command(keys = {KEY + "B DEL", KEY + "B <delete>"})
    void gnusSummaryDeleteArticle() {
        Summary summary = summaries.current();
        List<String> ids = summary.targets();
        if (prompts.yesOrNoP("Delete " + (ids.size() == 1 ? "this article" : ids.size() + " articles") + " for good? "))
            delete(summary, ids);
    }

    private void delete(Summary summary, List<String> ids) {
        errands.ask(
                summary.group.server(),
                store -> {
                    store.delete(summary.index.folder(), ids);
                    return Set.copyOf(ids);
                },
                gone -> {
                    summary.articles.removeIf(article -> gone.contains(article.id()));
                    summary.index.marks().keySet().removeAll(gone);
                    summary.chosen.removeAll(gone);
                    summaries.print(summary);
                    groups.setUnread(summary.group, summary.index.unread());
                });
    }

    List<Object> askGroup() {
        summaries.current();
        return List.of(prompts.completingRead(
                "To group: ", listOf(List.copyOf(groups.known().keySet())), NIL, T));
    }

    /** Move this article, or those with the process mark, to GROUP, which may be on another server. */
    @Command(reader = "askGroup", keys = KEY + "B m")
    void gnusSummaryMoveArticle(String group) {
        copy(group, true);
    }

    /** Copy this article, or those with the process mark, to GROUP. */
    @Command(reader = "askGroup", keys = KEY + "B c")
    void gnusSummaryCopyArticle(String group) {
        copy(group, false);
    }

    /** Nothing is deleted until the other group has it all. */
    private void copy(String name, boolean deletes) {
        Summary summary = summaries.current();
        Group target = groups.known().get(name);
        if (target == null || target.equals(summary.group)) throw LispError.userError("Name another group that exists");
        List<String> ids = summary.targets();
        List<Integer> marks = ids.stream().map(summary::marks).toList();
        target.server().prepare.run();
        errands.ask(
                summary.group.server(),
                store -> {
                    List<byte[]> texts = new ArrayList<>();
                    for (String id : ids) texts.add(store.article(summary.index.folder(), id));
                    return texts;
                },
                texts -> errands.ask(
                        target.server(),
                        store -> {
                            for (int i = 0; i < texts.size(); i++)
                                store.source().add(target.name(), texts.get(i), marks.get(i));
                            return store.list(target.name(), unused -> List.of())
                                    .index()
                                    .unread();
                        },
                        unread -> {
                            groups.setUnread(target, unread);
                            if (deletes) delete(summary, ids);
                            summary.chosen.clear();
                            summaries.reprint(summary, ids);
                            lisp.message("Articles now in " + name + ": " + ids.size() + " more");
                        }));
    }
}
