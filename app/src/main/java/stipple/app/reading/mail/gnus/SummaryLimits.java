package stipple.app.reading.mail.gnus;

import static stipple.core.buffer.search.StringSearches_Calls.stringMatchP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.toText;
import static stipple.core.loop.EventReading_Calls.readChar;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import stipple.app.reading.mail.source.Index;
import stipple.app.reading.mail.source.Mark;
import stipple.app.reading.mail.source.Overview;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** Chooses which articles a summary lists, and in what order: limits, searches and scores. */
@Feature("gnus-sum")
final class SummaryLimits {
    private static final String KEY = SummaryMode.KEY;
    private static final long USUAL_SCORE = 1000;

    private final Lisp lisp;
    private final Prompts prompts;
    private final Summaries summaries;
    private final GroupList groups;
    private final Newsrc newsrc;

    SummaryLimits(Lisp lisp, Prompts prompts, Summaries summaries, GroupList groups, Newsrc newsrc) {
        this.lisp = lisp;
        this.prompts = prompts;
        this.summaries = summaries;
        this.groups = groups;
        this.newsrc = newsrc;
    }

    private void limit(Predicate<Overview> wanted) {
        Summary summary = summaries.current();
        Set<Overview> kept =
                new HashSet<>(summary.articles.stream().filter(wanted).toList());
        if (kept.isEmpty()) throw LispError.userError("No listed article matches");
        summary.limits.push(kept::contains);
        summaries.print(summary);
    }

    /** List only the articles whose subject matches REGEXP. */
    @Command(
            value = "sLimit to subject (regexp): ",
            keys = {KEY + "/ /", KEY + "/ s"})
    void gnusSummaryLimitToSubject(String regexp) {
        limit(article -> stringMatchP(lisp, regexp, LispString.of(article.subject())) != null);
    }

    /** List only the articles whose author matches REGEXP. */
    @Command(value = "sLimit to author (regexp): ", keys = KEY + "/ a")
    void gnusSummaryLimitToAuthor(String regexp) {
        limit(article -> stringMatchP(lisp, regexp, LispString.of(article.from())) != null);
    }

    /** List only the unread and ticked articles. */
    @Command(keys = {KEY + "/ u", KEY + "x"})
    void gnusSummaryLimitToUnread() {
        Summary summary = summaries.current();
        limit(article -> summary.marks(article.id()) != Mark.READ.bit());
    }

    /** Undo the last limit. */
    @Command(keys = KEY + "/ w")
    void gnusSummaryPopLimit() {
        if (summaries.current().limits.poll() == null) throw LispError.userError("No limit to undo");
        summaries.print(summaries.current());
    }

    /** List answers under what they answer, or stop doing so. */
    @Command(keys = {KEY + "C-M-t", KEY + "T T"})
    void gnusSummaryToggleThreads() {
        Summary summary = summaries.current();
        summary.buffer.setLocal(Summaries.THREADS, !summary.buffer.isTrue(Summaries.THREADS));
        summaries.print(summary);
    }

    /** List the group again from its server. ALL is as in `gnus-group-select-group'. */
    @Command(
            value = "P",
            keys = {KEY + "M-g", KEY + "/ N"})
    void gnusSummaryRescanGroup(@Opt Object all) {
        summaries.open(summaries.current().group, all, () -> {});
    }

    /** List `gnus-large-newsgroup' more articles, read ones too. COUNT says how many more; \\[universal-argument] lists all. */
    @Command(value = "P", keys = KEY + "/ o")
    void gnusSummaryInsertOldArticles(@Opt Object count) {
        Summary summary = summaries.current();
        long more = count instanceof Long given ? given : count == NIL ? summaries.batchSize() : Integer.MAX_VALUE;
        Set<String> listed =
                new HashSet<>(summary.articles.stream().map(Overview::id).toList());
        summaries.show(
                summary.group,
                store -> store.list(summary.group.name(), index -> {
                    List<String> others = index.marks().keySet().stream()
                            .filter(id -> !listed.contains(id))
                            .toList();
                    Set<String> left =
                            new HashSet<>(others.subList(0, (int) Math.max(0, others.size() - Math.max(0, more))));
                    return index.marks().keySet().stream()
                            .filter(id -> !left.contains(id))
                            .toList();
                }),
                () -> {});
    }

    /** List the articles of this group that hold WORDS, in their headers or text. */
    @Command(
            value = "sSearch the group for: ",
            keys = {KEY + "M-s", KEY + "/ b"})
    void gnusSummarySearchGroup(String words) {
        search(summaries.current().group, words);
    }

    /** List the articles of the group on this line that hold WORDS. */
    @Command(value = "sSearch the group for: ", keys = GroupMode.KEY + "G G")
    void gnusGroupReadEphemeralSearchGroup(String words) {
        search(groups.group(), words);
    }

    private void search(Group group, String words) {
        summaries.show(
                group,
                store -> {
                    Index index = store.list(group.name(), unused -> List.of()).index();
                    List<String> all = List.copyOf(index.marks().keySet());
                    List<String> found = all.isEmpty() ? all : store.source().search(index.folder(), all, words);
                    if (found.isEmpty()) throw new IOException("No article holds " + words);
                    return store.list(group.name(), unused -> found);
                },
                () -> {});
    }

    /** Add a rule that raises, by AMOUNT or 1000, the score of this group's articles with some author or subject. */
    @Command(value = "P", keys = KEY + "I")
    void gnusSummaryIncreaseScore(@Opt Object amount) {
        score(amount instanceof Long given ? given : USUAL_SCORE);
    }

    /** Add a rule that lowers, by AMOUNT or 1000, the score of this group's articles with some author or subject. */
    @Command(value = "P", keys = KEY + "L")
    void gnusSummaryLowerScore(@Opt Object amount) {
        score(-(amount instanceof Long given ? given : USUAL_SCORE));
    }

    private void score(long amount) {
        Summary summary = summaries.current();
        Overview article = summary.lines.get(summary.row()).article();
        Object answer = readChar(lisp, "Score by (a)uthor or (s)ubject? ");
        boolean byAuthor = answer.equals((long) 'a');
        if (!byAuthor && !answer.equals((long) 's')) throw LispError.userError("Type a or s");
        String usual = byAuthor ? article.from() : article.subject().replaceFirst("(?i)^(re: *)++", "");
        String typed = toText(prompts.readString("Text to match (default " + usual + "): "));
        newsrc.change(() -> newsrc.rules.add(new Newsrc.Rule(
                summary.group.key(), byAuthor ? "from" : "subject", typed.isEmpty() ? usual : typed, amount)));
        summaries.print(summary);
    }

    /** Drop this group's score rules. */
    @Command(keys = KEY + "V F")
    void gnusScoreForgetGroup() {
        Summary summary = summaries.current();
        newsrc.change(() -> newsrc.rules.removeIf(rule -> rule.group().equals(summary.group.key())));
        summaries.print(summary);
    }
}
