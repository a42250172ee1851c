package stipple.app.reading.mail.gnus;

import org.jspecify.annotations.Nullable;
import stipple.app.reading.mail.mime.Composer;
import stipple.app.reading.mail.mime.Composer.Audience;
import stipple.app.reading.mail.mime.SafeText;
import stipple.core.declare.Command;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lazy;
import stipple.core.lisp.value.LispError;

/** The keys that begin a message. */
@Feature("gnus-sum")
final class Answering {
    private static final String KEY = SummaryMode.KEY;
    private static final String IN_ARTICLE = SummaryMode.IN_ARTICLE;

    private final Summaries summaries;
    private final Articles articles;
    private final GroupList groups;
    private final Lazy<Composer> composer;

    Answering(Summaries summaries, Articles articles, GroupList groups, Lazy<Composer> composer) {
        this.summaries = summaries;
        this.articles = articles;
        this.groups = groups;
        this.composer = composer;
    }

    private Composer composer() {
        if (!composer.isAvailable()) throw LispError.userError("Writing messages is not available");
        return composer.get();
    }

    private void answer(Audience audience, boolean cite) {
        articles.select(
                summaries.current(),
                Articles.View.USUAL,
                shown -> composer().answer(shown.message(), audience, shown.body(), cite));
    }

    /** Write to this article's author. */
    @Command(keys = {KEY + "r", IN_ARTICLE + "r"})
    void gnusSummaryReply() {
        answer(Audience.AUTHOR, false);
    }

    /** Write to this article's author, and cite it. */
    @Command(keys = {KEY + "R", IN_ARTICLE + "R"})
    void gnusSummaryReplyWithOriginal() {
        answer(Audience.AUTHOR, true);
    }

    /** Write to this article's author and all who got it. */
    @Command(keys = KEY + "S w")
    void gnusSummaryWideReply() {
        answer(Audience.EVERYBODY, false);
    }

    /** Write to this article's author and all who got it, and cite it. */
    @Command(keys = KEY + "S W")
    void gnusSummaryWideReplyWithOriginal() {
        answer(Audience.EVERYBODY, true);
    }

    /** Answer this article in its newsgroups, or to everybody if it is mail. */
    @Command(keys = {KEY + "f", IN_ARTICLE + "f"})
    void gnusSummaryFollowup() {
        answer(Audience.FOLLOWERS, false);
    }

    /** As `gnus-summary-followup', and cite the article. */
    @Command(keys = {KEY + "F", IN_ARTICLE + "F"})
    void gnusSummaryFollowupWithOriginal() {
        answer(Audience.FOLLOWERS, true);
    }

    /** Send this article on to somebody. */
    @Command(keys = {KEY + "C-c C-f", IN_ARTICLE + "C-c C-f"})
    void gnusSummaryMailForward() {
        articles.select(
                summaries.current(), articles.view(), shown -> composer().forward(shown.message()));
    }

    /** Begin a mail message. */
    @Command(
            name = {"gnus-group-mail", "gnus-summary-mail-other-window"},
            keys = {GroupMode.KEY + "m", KEY + "m", IN_ARTICLE + "m"})
    void gnusGroupMail() {
        composer().mail();
    }

    /** Begin an article for this newsgroup. */
    @Command(keys = KEY + "a")
    void gnusSummaryPostNews() {
        post(summaries.current().group);
    }

    /** Begin an article, for the newsgroup on this line if there is one. */
    @Command(keys = GroupMode.KEY + "a")
    void gnusGroupPostNews() {
        int row = Pages.row(groups.buffer());
        post(row < groups.rows().size() ? groups.rows().get(row).group() : null);
    }

    private void post(@Nullable Group group) {
        composer().post(group != null && group.server().isNews() ? SafeText.line(group.name()) : "");
    }
}
