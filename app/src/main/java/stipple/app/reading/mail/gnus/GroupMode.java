package stipple.app.reading.mail.gnus;

import static stipple.core.buffer.primitives.BufferLifecycle_Calls.killBuffer;
import static stipple.core.edit.mouse.MouseSelection_Calls.mouseSetPoint;
import static stipple.core.lisp.library.Loader_Calls.load;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.lisp.value.Values.listOf;
import static stipple.core.window.BufferSwitching_Calls.switchToBuffer;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import stipple.app.reading.mail.mime.SafeText;
import stipple.app.reading.mail.source.Index;
import stipple.app.reading.mail.source.Mark;
import stipple.app.reading.mail.source.Overview;
import stipple.app.reading.mail.source.Store;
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
import stipple.core.lisp.value.LispError;

/** Starting Gnus, and the commands of its group buffer. */
@Feature("gnus")
@Provides(also = {"gnus-group", "gnus-sum", "gnus-art", "gnus-topic", "nnimap", "nntp", "nnmaildir", "nnmbox", "nnrss"})
final class GroupMode {
    static final String KEY = "gnus-group-mode-map: ";

    /** A file of Lisp that is loaded when Gnus starts, if it exists. */
    @Defvar("\"~/.gnus\"")
    static final String INIT_FILE = "gnus-init-file";

    private static final String MENU = """
            ("Groups" ["Read" gnus-group-read-group] ["Select" gnus-group-select-group] ["Get New News" gnus-group-get-new-news]
             ["Catch Up" gnus-group-catchup-current] "--" ["List Subscribed" gnus-group-list-groups]
             ["List All" gnus-group-list-all-groups] ["Toggle Subscription" gnus-group-unsubscribe-current-group]
             ["Add a Feed..." gnus-group-make-rss-group] ["Make a Group..." gnus-group-make-group]
             ("Topics" ["Show Topics" gnus-topic-mode :style toggle :selected gnus-topic-mode]
              ["Create..." gnus-topic-create-topic] ["Move Group..." gnus-topic-move-group]
              ["Rename..." gnus-topic-rename] ["Delete" gnus-topic-delete])
             "--" ["Write Mail" gnus-group-mail] ["Post News" gnus-group-post-news]
             ["Fetch for Reading Offline" gnus-agent-fetch-group] ["Plug or Unplug" gnus-agent-toggle-plugged]
             ["Exit" gnus-group-exit])""";

    private final Lisp lisp;
    private final Buffers buffers;
    private final Prompts prompts;
    private final Servers servers;
    private final Newsrc newsrc;
    private final GroupList groups;
    private final Summaries summaries;
    private final Errands errands;
    private final Pages pages;

    GroupMode(
            Lisp lisp,
            Buffers buffers,
            Prompts prompts,
            Servers servers,
            Newsrc newsrc,
            GroupList groups,
            Summaries summaries,
            Errands errands,
            Pages pages) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.prompts = prompts;
        this.servers = servers;
        this.newsrc = newsrc;
        this.groups = groups;
        this.summaries = summaries;
        this.errands = errands;
        this.pages = pages;
    }

    /** The list of groups. RET enters one, g looks for new articles, L lists all groups, u subscribes and q leaves. */
    @MajorMode(value = "Group", parent = "special-mode", map = "t = gnus-topic-mode", menu = MENU)
    void gnusGroupMode() {
        lisp.setLocal("truncate-lines", true);
    }

    /** Read mail, news and feeds from the servers in `gnus-select-method' and `gnus-secondary-select-methods'. */
    @Command
    void gnus() {
        start(true);
    }

    /** Start Gnus without the network, to read what is in its cache. */
    @Command
    void gnusUnplugged() {
        start(false);
    }

    private void start(boolean plugged) {
        boolean fresh = buffers.find(GroupList.BUFFER) == null;
        if (fresh && lisp.isTrue(INIT_FILE)) load(lisp, lisp.textValue(INIT_FILE), true, true);
        if (fresh) servers.closeAll();
        newsrc.load();
        if (servers.configured().isEmpty())
            throw LispError.userError("Set gnus-select-method to say where your mail or news is");
        servers.plugged.set(plugged);
        switchToBuffer(lisp, buffers.getOrCreate(GroupList.BUFFER));
        if (fresh) GroupMode_Calls.gnusGroupMode(lisp);
        groups.print();
        refresh(false);
    }

    /** Every server is tried, and then the first failure is told. */
    private void refresh(boolean listsNews) {
        LispError first = null;
        for (Server server : servers.configured()) {
            try {
                if (servers.plugged.get() && (listsNews || !server.isNews())) groups.discover(server);
                else groups.countAll(server);
            } catch (LispError failure) {
                if (!failure.is(lisp, "error")) throw failure;
                if (first == null) first = failure;
            }
        }
        if (first != null) throw first;
    }

    /** Ask the servers for new articles. */
    @Command(keys = KEY + "g")
    void gnusGroupGetNewNews() {
        groups.buffer();
        refresh(false);
    }

    /** Ask for new articles in the group on this line. */
    @Command(keys = KEY + "M-g")
    void gnusGroupGetNewNewsThisGroup() {
        groups.count(groups.group().server(), List.of(groups.group()));
    }

    /** List the subscribed groups. */
    @Command(keys = KEY + "l")
    void gnusGroupListGroups() {
        groups.showsAll = false;
        groups.print();
    }

    /** List all the groups that the servers have. */
    @Command(
            name = {"gnus-group-list-all-groups", "gnus-group-list-active"},
            keys = {KEY + "L", KEY + "A A", KEY + "^"})
    void gnusGroupListAllGroups() {
        groups.buffer();
        groups.showsAll = true;
        refresh(true);
    }

    /** List this group's unread and ticked articles, or all if it has none. ALL lists all; a number, so many of the newest. */
    @Command(
            value = "P",
            keys = {KEY + "RET", KEY + "="})
    void gnusGroupSelectGroup(@Opt Object all) {
        enter(all, false);
    }

    /** As `gnus-group-select-group' with ALL, and show the first unread article. */
    @Command(value = "P", keys = KEY + "SPC")
    void gnusGroupReadGroup(@Opt Object all) {
        enter(all, true);
    }

    /** Enter the group at the click EVENT. */
    @Command(
            value = "e",
            keys = {KEY + "<mouse-1>", KEY + "<mouse-2>"})
    void gnusMousePickGroup(Object event) {
        mouseSetPoint(lisp, event);
        enter(NIL, false);
    }

    private void enter(Object all, boolean reads) {
        GroupList.Row row = groups.row();
        if (row.group() != null) {
            summaries.open(row.group(), all, () -> {
                if (reads) SummaryMode_Calls.gnusSummaryFirstUnreadArticle(lisp);
            });
            return;
        }
        newsrc.change(() -> newsrc.topics.computeIfPresent(row.topic(), (unused, folded) -> !folded));
        groups.print();
    }

    /** Go to the next group that has unread articles. */
    @Command(keys = KEY + "n")
    void gnusGroupNextUnreadGroup() {
        move(1, true);
    }

    /** Go to the previous group that has unread articles. */
    @Command(keys = {KEY + "p", KEY + "DEL"})
    void gnusGroupPrevUnreadGroup() {
        move(-1, true);
    }

    /** Go to the next group. */
    @Command(keys = KEY + "N")
    void gnusGroupNextGroup() {
        move(1, false);
    }

    /** Go to the previous group. */
    @Command(keys = KEY + "P")
    void gnusGroupPrevGroup() {
        move(-1, false);
    }

    private void move(int step, boolean unreadOnly) {
        Buffer buffer = groups.buffer();
        for (int row = Pages.row(buffer) + step; row >= 0 && row < groups.rows().size(); row += step) {
            Group group = groups.rows().get(row).group();
            if (group == null || (unreadOnly && groups.unread(group) == 0)) continue;
            pages.goToRow(buffer, row);
            return;
        }
        lisp.message(unreadOnly ? "No more unread groups" : "No more groups");
    }

    List<Object> askGroup() {
        groups.buffer();
        return List.of(prompts.completingRead(
                "Group: ", listOf(List.copyOf(groups.known().keySet()))));
    }

    private Group named(String name) {
        Group known = groups.known().get(name);
        if (known != null) return known;
        List<Server> all = servers.configured();
        if (all.isEmpty() || name.isBlank()) throw LispError.userError("No such group: " + name);
        for (Server server : all)
            if (name.startsWith(server.name + ":")) return new Group(server, name.substring(server.name.length() + 1));
        return new Group(all.get(0), name);
    }

    /** Go to the line of the group NAME. */
    @Command(reader = "askGroup", keys = KEY + "j")
    void gnusGroupJumpToGroup(String name) {
        Buffer buffer = groups.buffer();
        Group group = named(name);
        groups.showsAll |= !groups.isSubscribed(group);
        groups.print();
        int row = groups.rows().stream().map(GroupList.Row::group).toList().indexOf(group);
        if (row < 0) throw LispError.userError("No such group is listed: " + name);
        pages.goToRow(buffer, row);
    }

    /** Subscribe to the group on this line, or unsubscribe from it. */
    @Command(
            name = {"gnus-group-unsubscribe-current-group", "gnus-group-toggle-subscription-at-point"},
            keys = KEY + "u")
    void gnusGroupUnsubscribeCurrentGroup() {
        subscribe(groups.group(), !groups.isSubscribed(groups.group()));
    }

    /** Subscribe to the group NAME, or unsubscribe from it. */
    @Command(
            name = {"gnus-group-unsubscribe-group", "gnus-group-toggle-subscription"},
            reader = "askGroup",
            keys = KEY + "U")
    void gnusGroupUnsubscribeGroup(String name) {
        groups.buffer();
        subscribe(named(name), !groups.isSubscribed(named(name)));
    }

    private void subscribe(Group group, boolean on) {
        newsrc.change(() -> newsrc.subscribed.put(group.key(), on));
        groups.print();
        if (on) groups.count(group.server(), List.of(group));
    }

    /** Make a group called NAME on its server, which is the main one unless NAME has a prefix. */
    @Command(value = "sGroup name: ", keys = KEY + "G m")
    void gnusGroupMakeGroup(String name) {
        groups.buffer();
        Group group = named(name);
        errands.ask(
                group.server(),
                store -> {
                    store.source().createGroup(group.name());
                    return group;
                },
                made -> subscribe(made, true));
    }

    /** Subscribe to the RSS or Atom feed at ADDRESS, and call it NAME. */
    @Command(value = "sURL of the feed: \nsName for it: ", keys = KEY + "G R")
    void gnusGroupMakeRssGroup(String address, String name) {
        groups.buffer();
        if (name.isBlank() || servers.feeds.containsKey(name))
            throw LispError.userError("A feed needs a name of its own");
        newsrc.change(() -> newsrc.feeds.put(name, servers.feedAddress(address)));
        servers.feeds.putAll(newsrc.feeds);
        for (Server server : servers.configured())
            if (server.name.equals("nnrss+")) subscribe(new Group(server, name), true);
    }

    /** Mark all the articles of the group on this line as read. */
    @Command(keys = KEY + "c")
    void gnusGroupCatchupCurrent() {
        Group group = groups.group();
        if (!prompts.yOrNP("Mark all articles in " + SafeText.line(group.name()) + " as read? ")) return;
        errands.ask(
                group.server(),
                store -> {
                    Index index = store.list(group.name(), unused -> List.of()).index();
                    store.mark(
                            index.folder(),
                            index.marks().keySet().stream()
                                    .filter(id -> index.marks().getOrDefault(id, 0) == 0)
                                    .toList(),
                            Map.of(Mark.READ, true));
                    return 0;
                },
                none -> groups.setUnread(group, none));
    }

    /** Put the articles that entering this group would list in the cache, for reading offline. */
    @Command(keys = KEY + "J u")
    void gnusAgentFetchGroup() {
        Group group = groups.group();
        Function<Index, List<String>> choice = summaries.choice(NIL);
        errands.ask(
                group.server(),
                store -> {
                    Store.Listing listing = store.list(group.name(), choice);
                    for (Overview article : listing.overviews())
                        store.article(listing.index().folder(), article.id());
                    return listing.overviews().size();
                },
                count -> lisp.message("Articles ready for reading offline: " + count));
    }

    /** Stop using the network, or use it again and send the marks that were set meanwhile. */
    @Command(keys = KEY + "J j")
    void gnusAgentTogglePlugged() {
        groups.buffer();
        boolean plugged = !servers.plugged.get();
        servers.plugged.set(plugged);
        if (plugged) refresh(false);
        lisp.message(plugged ? "Gnus is plugged" : "Gnus is unplugged");
    }

    /** Close the links to the servers, and kill Gnus's buffers. */
    @Command(
            name = {"gnus-group-exit", "gnus-group-quit"},
            keys = {KEY + "q", KEY + "Q"})
    void gnusGroupExit() {
        Buffer list = groups.buffer();
        errands.finishChanges();
        servers.closeAll();
        for (Buffer buffer : List.copyOf(buffers.all()))
            if (buffer.existingAttachment(Summary.Slot.class) != null
                    || buffer.name().equals(Articles.BUFFER)) killBuffer(lisp, buffer);
        killBuffer(lisp, list);
    }
}
