package stipple.app.reading.mail.gnus;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.window.BufferSwitching_Calls.popToBuffer;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;
import static stipple.core.window.WindowHistory_Calls.deleteWindowsOn;

import java.util.Map;
import stipple.app.reading.mail.source.Mark;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.buffer.Prompts;
import stipple.core.declare.Command;
import stipple.core.declare.Defvar;
import stipple.core.declare.Feature;
import stipple.core.declare.MajorMode;
import stipple.core.declare.Opt;
import stipple.core.declare.Provides;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.window.Windows;

/** Moving about a summary, and reading from it. */
@Feature("gnus-sum")
final class SummaryMode {
    static final String KEY = "gnus-summary-mode-map: ";
    static final String IN_ARTICLE = "gnus-article-mode-map: ";

    /** The mbox file that `rmail' reads. */
    @Defvar("\"~/RMAIL\"")
    static final String RMAIL_FILE = "rmail-file-name";

    private static final String MENU = """
            ("Articles" ["Read" gnus-summary-next-page] ["Next Unread" gnus-summary-next-unread-article]
             ["All Headers" gnus-summary-toggle-header] ["Save an Attachment..." gnus-article-save-part] "--"
             ["Reply" gnus-summary-reply-with-original] ["Follow Up" gnus-summary-followup-with-original]
             ["Forward" gnus-summary-mail-forward] ["Write Mail" gnus-group-mail] "--"
             ("Mark" ["Read" gnus-summary-mark-as-read-forward] ["Unread" gnus-summary-clear-mark-forward]
              ["Tick" gnus-summary-tick-article-forward] ["Choose" gnus-summary-mark-as-processable]
              ["Catch Up and Exit" gnus-summary-catchup-and-exit])
             ["Move..." gnus-summary-move-article] ["Copy..." gnus-summary-copy-article] ["Delete" gnus-summary-delete-article] "--"
             ["Search..." gnus-summary-search-group] ["Limit to Subject..." gnus-summary-limit-to-subject]
             ["Limit to Author..." gnus-summary-limit-to-author] ["Undo Limit" gnus-summary-pop-limit]
             ["Older Articles" gnus-summary-insert-old-articles] ["Toggle Threads" gnus-summary-toggle-threads]
             ["Raise Score..." gnus-summary-increase-score] ["Lower Score..." gnus-summary-lower-score]
             ["Exit" gnus-summary-exit])""";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Windows windows;
    private final Prompts prompts;
    private final Servers servers;
    private final Summaries summaries;
    private final Articles articles;
    private final Pages pages;

    SummaryMode(
            Lisp lisp,
            Buffers buffers,
            Windows windows,
            Prompts prompts,
            Servers servers,
            Summaries summaries,
            Articles articles,
            Pages pages) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.windows = windows;
        this.prompts = prompts;
        this.servers = servers;
        this.summaries = summaries;
        this.articles = articles;
        this.pages = pages;
    }

    /** A group's articles. SPC reads, n goes on, d marks as read, ! ticks, r replies, B m moves and q leaves. */
    @MajorMode(value = "Summary", parent = "special-mode", menu = MENU)
    void gnusSummaryMode() {
        lisp.setLocal("truncate-lines", true);
    }

    /** List the messages in the mbox FILE. Reading them does not change it. */
    @Command("fRead mbox file: ")
    @Feature("rmail")
    @Provides
    void rmailInput(String file) {
        summaries.open(servers.mbox(file), T, () -> {});
    }

    /** List the messages in `rmail-file-name'. */
    @Command
    @Feature("rmail")
    void rmail() {
        SummaryMode_Calls.rmailInput(lisp, lisp.textValue(RMAIL_FILE));
    }

    /** Show this article, or its next page; after its last, the next unread article. */
    @Command(keys = KEY + "SPC")
    void gnusSummaryNextPage() {
        Summary summary = summaries.current();
        if (!articles.isOnScreen(summary)) articles.select(summary, Articles.View.USUAL, unused -> {});
        else if (!articles.scroll(true, NIL)) SummaryMode_Calls.gnusSummaryNextUnreadArticle(lisp);
    }

    /** Show this article's previous page. */
    @Command(keys = {KEY + "DEL", KEY + "b"})
    void gnusSummaryPrevPage() {
        scroll(false, NIL);
    }

    /** Show this article, or scroll it by a line. */
    @Command(keys = KEY + "RET")
    void gnusSummaryScrollUp() {
        scroll(true, 1L);
    }

    private void scroll(boolean forward, Object rows) {
        Summary summary = summaries.current();
        if (articles.isOnScreen(summary)) articles.scroll(forward, rows);
        else articles.select(summary, Articles.View.USUAL, unused -> {});
    }

    /** Show this article afresh; with RAW, as it came. */
    @Command(
            value = "P",
            keys = {KEY + "g", IN_ARTICLE + "g"})
    void gnusSummaryShowArticle(@Opt boolean raw) {
        articles.select(summaries.current(), raw ? Articles.View.RAW : Articles.View.USUAL, unused -> {});
    }

    /** Show all of this article's headers, or only the usual ones again. */
    @Command(keys = {KEY + "t", IN_ARTICLE + "t"})
    void gnusSummaryToggleHeader() {
        articles.select(
                summaries.current(),
                articles.view() == Articles.View.HEADERS ? Articles.View.USUAL : Articles.View.HEADERS,
                unused -> {});
    }

    /** Show the article at the click EVENT. */
    @Command(
            value = "e",
            keys = {KEY + "<mouse-1>", KEY + "<mouse-2>"})
    void gnusMousePickArticle(Object event) {
        mouseSetPoint(lisp, event);
        SummaryMode_Calls.gnusSummaryShowArticle(lisp);
    }

    /** Show the first unread article. */
    @Command(keys = KEY + ".")
    void gnusSummaryFirstUnreadArticle() {
        read(Summaries.nextUnread(summaries.current(), -1, 1), "No unread articles");
    }

    /** Show the next unread article. */
    @Command(keys = {KEY + "n", IN_ARTICLE + "n"})
    void gnusSummaryNextUnreadArticle() {
        Summary summary = summaries.current();
        read(
                Summaries.nextUnread(summary, summary.row() - (articles.isOnScreen(summary) ? 0 : 1), 1),
                "No more unread articles");
    }

    /** Show the previous unread article. */
    @Command(keys = {KEY + "p", IN_ARTICLE + "p"})
    void gnusSummaryPrevUnreadArticle() {
        read(
                Summaries.nextUnread(summaries.current(), Pages.row(summaries.current().buffer), -1),
                "No more unread articles");
    }

    /** Show the next article. */
    @Command(keys = {KEY + "N", IN_ARTICLE + "N"})
    void gnusSummaryNextArticle() {
        read(summaries.current().row() + 1, "No more articles");
    }

    /** Show the previous article. */
    @Command(keys = {KEY + "P", IN_ARTICLE + "P"})
    void gnusSummaryPrevArticle() {
        read(Pages.row(summaries.current().buffer) - 1, "No more articles");
    }

    /** Show the article that this one answers. */
    @Command(keys = KEY + "^")
    void gnusSummaryReferParentArticle() {
        Summary summary = summaries.current();
        int row = summary.row();
        int depth = summary.lines.get(row).depth();
        while (row >= 0 && summary.lines.get(row).depth() >= depth) row--;
        read(row, "Its parent is not listed; / o lists older articles");
    }

    private void read(int row, String otherwise) {
        Summary summary = summaries.current();
        if (row < 0 || row >= summary.lines.size()) {
            lisp.message(otherwise);
            return;
        }
        pages.goToRow(summary.buffer, row);
        articles.select(summary, Articles.View.USUAL, unused -> {});
    }

    /** Go to the window of this article. */
    @Command(keys = KEY + "h")
    void gnusSummarySelectArticleBuffer() {
        articles.select(summaries.current(), articles.view(), unused -> popToBuffer(lisp, Articles.BUFFER));
    }

    /** Go to the window of the summary. */
    @Command(keys = {IN_ARTICLE + "h", IN_ARTICLE + "s"})
    void gnusArticleShowSummary() {
        popToBuffer(lisp, summaries.current().buffer);
    }

    /** Hide the article's window. */
    @Command(keys = KEY + "=")
    void gnusSummaryExpandWindow() {
        Buffer article = buffers.find(Articles.BUFFER);
        if (article != null && windows.showing(article) != null) deleteWindowsOn(lisp, article);
    }

    /** Leave this group. Its marks are kept already. */
    @Command(keys = {KEY + "q", KEY + "Z Z", IN_ARTICLE + "q"})
    void gnusSummaryExit() {
        Buffer buffer = summaries.current().buffer;
        leaveOnly(buffer);
        Buffer list = buffers.find(GroupList.BUFFER);
        if (list != null) switchToBuffer(lisp, list);
        killBuffer(lisp, buffer);
    }

    private void leaveOnly(Buffer summary) {
        popToBuffer(lisp, summary);
        SummaryMode_Calls.gnusSummaryExpandWindow(lisp);
    }

    /** Mark all the group's unread articles as read, and leave it. */
    @Command(keys = {KEY + "c", KEY + "Z c"})
    void gnusSummaryCatchupAndExit() {
        Summary summary = summaries.current();
        if (!prompts.yOrNP("Mark all unread articles as read? ")) return;
        summaries.mark(
                summary,
                summary.index.marks().keySet().stream()
                        .filter(id -> summary.marks(id) == 0)
                        .toList(),
                Map.of(Mark.READ, true),
                'C');
        SummaryMode_Calls.gnusSummaryExit(lisp);
    }
}
