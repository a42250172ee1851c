package stipple.app.reading.mail.gnus;

import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowFunctions_Calls.windowBuffer;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import stipple.app.reading.mail.mime.SafeText;
import stipple.app.reading.mail.source.Index;
import stipple.app.reading.mail.source.Mark;
import stipple.app.reading.mail.source.Overview;
import stipple.app.reading.mail.source.Store;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defface;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.Restore;

/** Opens, prints and marks summaries. */
@Feature("gnus-sum")
final class Summaries {
    /** How many of a group's newest articles are listed at first. Nil means all. */
    @Defvar("200")
    static final String LARGE = "gnus-large-newsgroup";

    /** Non-nil lists answers under what they answer. */
    @Defvar("t")
    static final String THREADS = "gnus-show-threads";

    /** Articles with a lower score are not listed. Nil lists all. */
    @Defvar
    static final String EXPUNGE_BELOW = "gnus-summary-expunge-below";

    /** The face of an unread article's line. */
    @Defface("((t :weight bold))")
    static final String UNREAD_FACE = "gnus-summary-normal-unread";

    /** The face of a read article's line. */
    @Defface("((t))")
    static final String READ_FACE = "gnus-summary-normal-read";

    /** The face of a ticked article's line. */
    @Defface("((t :inherit warning))")
    static final String TICKED_FACE = "gnus-summary-normal-ticked";

    private static final int DEEPEST_INDENT = 8;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Errands errands;
    private final Newsrc newsrc;
    private final GroupList groups;
    private final Pages pages;

    Summaries(Lisp lisp, Buffers buffers, Errands errands, Newsrc newsrc, GroupList groups, Pages pages) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.errands = errands;
        this.newsrc = newsrc;
        this.groups = groups;
        this.pages = pages;
    }

    /** The summary of this buffer, or of the article in it. */
    Summary current() {
        Summary.Slot slot = buffers.current().existingAttachment(Summary.Slot.class);
        if (slot == null || slot.summary == null || !slot.summary.buffer.isLive())
            throw LispError.userError("Not in a summary of articles");
        return slot.summary;
    }

    int batchSize() {
        return lisp.isTrue(LARGE)
                ? (int) Math.max(1, Math.min(Integer.MAX_VALUE, lisp.longValue(LARGE)))
                : Integer.MAX_VALUE;
    }

    /** Which articles a prefix argument asks for. Ticked ones are always among them. */
    Function<Index, List<String>> choice(Object all) {
        long most = all instanceof Long count ? Math.max(count, 1) : batchSize();
        return index -> {
            boolean unreadOnly = all == NIL && index.unread() > 0;
            long surplus = (unreadOnly ? index.unread() : index.marks().size()) - most;
            List<String> ids = new ArrayList<>();
            for (Map.Entry<String, Integer> article : index.marks().entrySet())
                if (((!unreadOnly || article.getValue() == 0) && surplus-- <= 0)
                        || Mark.TICKED.isIn(article.getValue())) ids.add(article.getKey());
            return ids;
        };
    }

    void open(Group group, Object all, Runnable then) {
        Function<Index, List<String>> choice = choice(all);
        show(group, store -> store.list(group.name(), choice), then);
    }

    void show(Group group, Errands.Job<Store.Listing> job, Runnable then) {
        newsrc.load();
        Buffer origin = windowBuffer(lisp);
        errands.ask(group.server(), job, listing -> {
            Buffer buffer = buffers.getOrCreate("*Summary " + SafeText.line(group.name()) + "*");
            Summary summary = new Summary(group, buffer, listing);
            try (Restore current = buffers.select(buffer)) {
                if (buffer.existingAttachment(Summary.Slot.class) == null) SummaryMode_Calls.gnusSummaryMode(lisp);
            }
            buffer.attachment(Summary.Slot.class, unused -> new Summary.Slot()).summary = summary;
            print(summary);
            pages.goToRow(buffer, nextUnread(summary, -1, 1));
            groups.setUnread(group, summary.index.unread());
            lisp.message(
                    !listing.trouble().isEmpty()
                            ? "From the cache: " + SafeText.line(listing.trouble())
                            : "Articles listed: " + summary.lines.size() + " of "
                                    + summary.index.marks().size());
            if (!pages.isStillIn(origin)) return;
            switchToBuffer(lisp, buffer);
            then.run();
        });
    }

    /** The row of the next unread article that is not scored down, or -1. */
    static int nextUnread(Summary summary, int from, int step) {
        for (int row = from + step; row >= 0 && row < summary.lines.size(); row += step)
            if (summary.marks(summary.idAt(row)) == 0 && summary.score(summary.idAt(row)) >= 0) return row;
        return -1;
    }

    /** Point stays with its article. */
    void print(Summary summary) {
        if (!summary.buffer.isLive()) return;
        int was = Pages.row(summary.buffer);
        String here = was < summary.lines.size() ? summary.idAt(was) : "";
        List<Newsrc.Rule> rules = newsrc.rules.stream()
                .filter(rule -> rule.group().equals(summary.group.key()))
                .toList();
        for (Overview article : summary.articles)
            summary.scores.put(
                    article.id(),
                    rules.stream().mapToLong(rule -> rule.scoreOf(article)).sum());
        long lowest = lisp.isTrue(EXPUNGE_BELOW) ? lisp.longValue(EXPUNGE_BELOW) : Long.MIN_VALUE;
        summary.lines = Threads.arrange(
                summary.articles.stream()
                        .filter(article -> summary.score(article.id()) >= lowest
                                && summary.limits.stream().allMatch(limit -> limit.test(article)))
                        .toList(),
                summary.buffer.isTrue(THREADS),
                summary.scores);
        pages.rewrite(summary.buffer, () -> summary.lines.forEach(line -> summary.buffer.insert(line(summary, line))));
        int row = summary.rowOf(here);
        pages.goToRow(summary.buffer, row >= 0 ? row : Math.min(was, summary.lines.size() - 1));
    }

    private LispString line(Summary summary, Threads.Line line) {
        Overview article = line.article();
        int marks = summary.marks(article.id());
        boolean ticked = Mark.TICKED.isIn(marks);
        long score = summary.score(article.id());
        String author = article.from().replaceFirst("\\s*<[^<]*$", "").replace("\"", "");
        String text = "" + (ticked ? '!' : marks == 0 ? ' ' : summary.letters.getOrDefault(article.id(), 'O'))
                + (summary.chosen.contains(article.id()) ? '#' : ' ') + (score > 0 ? '+' : score < 0 ? '-' : ' ')
                + Pages.fit(
                        article.date() == 0
                                ? ""
                                : Instant.ofEpochMilli(article.date())
                                        .atZone(ZoneId.systemDefault())
                                        .toLocalDate()
                                        .toString(),
                        11)
                + "  ".repeat(Math.min(line.depth(), DEEPEST_INDENT))
                + "[" + Pages.fit(author.isEmpty() ? article.from() : author, 20) + "] " + article.subject() + "\n";
        return pages.styled(text, ticked ? TICKED_FACE : marks == 0 ? UNREAD_FACE : READ_FACE);
    }

    void reprint(Summary summary, Collection<String> ids) {
        Buffer buffer = summary.buffer;
        if (!buffer.isLive()) return;
        Set<String> changed = new HashSet<>(ids);
        int was = Pages.row(buffer);
        pages.edit(buffer, () -> {
            for (int row = 0; row < summary.lines.size(); row++) {
                if (!changed.contains(summary.idAt(row))) continue;
                long start = buffer.lineStart(1, row);
                buffer.replace(start, buffer.lineStart(start, 1), line(summary, summary.lines.get(row)));
            }
        });
        pages.goToRow(buffer, was);
    }

    /** Shows the change at once, and sends it behind the user's back. A read article shows the letter. */
    void mark(Summary summary, List<String> ids, Map<Mark, Boolean> change, char letter) {
        for (String id : ids) {
            change.forEach(
                    (mark, on) -> summary.index.marks().computeIfPresent(id, (unused, bits) -> mark.set(bits, on)));
            summary.letters.put(id, letter);
        }
        reprint(summary, ids);
        groups.setUnread(summary.group, summary.index.unread());
        errands.tell(summary.group.server(), store -> {
            store.mark(summary.index.folder(), ids, change);
            return ids;
        });
    }
}
