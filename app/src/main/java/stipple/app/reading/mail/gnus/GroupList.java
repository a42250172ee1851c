package stipple.app.reading.mail.gnus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stipple.app.reading.mail.mime.SafeText;
import stipple.app.reading.mail.source.Store;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Defface;
import stipple.core.declare.Feature;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;

/** The *Group* buffer's contents: the groups that are known, and their counts. */
@Feature("gnus-group")
final class GroupList {
    static final String BUFFER = "*Group*";

    /** The face of a group with unread articles. */
    @Defface("((t :weight bold))")
    static final String UNREAD_FACE = "gnus-group-mail-3";

    /** The face of a topic's line. */
    @Defface("((t :inherit font-lock-keyword-face))")
    static final String TOPIC_FACE = "gnus-topic";

    /** A line: a group in its topic, or the topic itself. */
    record Row(String topic, @Nullable Group group) {}

    /** Whether unsubscribed groups are listed too. */
    boolean showsAll;

    private final Lisp lisp;
    private final Buffers buffers;
    private final Servers servers;
    private final Newsrc newsrc;
    private final Errands errands;
    private final Pages pages;
    private final Set<String> offered = new TreeSet<>();
    private final Map<String, Integer> unread = new HashMap<>();
    private List<Row> rows = List.of();

    GroupList(Lisp lisp, Buffers buffers, Servers servers, Newsrc newsrc, Errands errands, Pages pages) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.servers = servers;
        this.newsrc = newsrc;
        this.errands = errands;
        this.pages = pages;
    }

    /** By the names that the user sees: those of the main server have no prefix. */
    Map<String, Group> known() {
        newsrc.load();
        Set<String> keys = new TreeSet<>(offered);
        keys.addAll(newsrc.subscribed.keySet());
        Map<String, Group> known = new LinkedHashMap<>();
        boolean isMain = true;
        for (Server server : servers.configured()) {
            for (String key : keys)
                if (key.startsWith(server.name + ":")) {
                    Group group = new Group(server, key.substring(server.name.length() + 1));
                    known.put(SafeText.line(isMain ? group.name() : key.replace("+:", ":")), group);
                }
            isMain = false;
        }
        return known;
    }

    boolean isSubscribed(Group group) {
        return newsrc.subscribed.getOrDefault(group.key(), false);
    }

    void print() {
        Buffer buffer = buffers.find(BUFFER);
        if (buffer == null) return;
        int was = Pages.row(buffer);
        Row here = was < rows.size() ? rows.get(was) : null;
        Map<String, Group> known = known();
        known.values().removeIf(group -> !showsAll && !isSubscribed(group));
        boolean byTopic = buffer.isTrue("gnus-topic-mode");
        List<Row> printed = new ArrayList<>();
        pages.rewrite(buffer, () -> {
            for (String topic : byTopic ? newsrc.topics.keySet() : Set.of(Newsrc.TOP)) {
                Map<String, Group> members = new LinkedHashMap<>(known);
                if (byTopic) {
                    members.values()
                            .removeIf(group -> !newsrc.topic(group.key()).equals(topic));
                    int sum = members.values().stream()
                            .mapToInt(group -> unread.getOrDefault(group.key(), 0))
                            .sum();
                    boolean folded = newsrc.topics.getOrDefault(topic, false);
                    buffer.insert(
                            pages.styled("[ " + topic + " -- " + sum + " ]" + (folded ? "...\n" : "\n"), TOPIC_FACE));
                    printed.add(new Row(topic, null));
                    if (folded) continue;
                }
                members.forEach((name, group) -> {
                    buffer.insert(line(name, group));
                    printed.add(new Row(topic, group));
                });
            }
        });
        rows = printed;
        pages.goToRow(
                buffer, here != null && rows.contains(here) ? rows.indexOf(here) : Math.min(was, rows.size() - 1));
    }

    private LispString line(String name, Group group) {
        Integer count = unread.get(group.key());
        String text =
                String.format(" %s %6s: %s\n", isSubscribed(group) ? " " : "U", count == null ? "*" : count, name);
        return count != null && count > 0 ? pages.styled(text, UNREAD_FACE) : LispString.of(text);
    }

    Buffer buffer() {
        if (!buffers.current().name().equals(BUFFER)) throw LispError.userError("Not in the group buffer");
        return buffers.current();
    }

    List<Row> rows() {
        return rows;
    }

    Row row() {
        int row = Pages.row(buffer());
        if (row >= rows.size()) throw LispError.userError("No group on this line");
        return rows.get(row);
    }

    Group group() {
        Group group = row().group();
        if (group == null) throw LispError.userError("No group on this line");
        return group;
    }

    int unread(Group group) {
        return unread.getOrDefault(group.key(), 0);
    }

    void setUnread(Group group, int count) {
        if (!Objects.equals(unread.put(group.key(), count), count)) print();
    }

    /** Asks the server for its groups. New ones are subscribed to, unless they are newsgroups. */
    void discover(Server server) {
        errands.ask(server, store -> store.source().groups(), names -> {
            List<String> keys =
                    names.stream().map(name -> new Group(server, name).key()).toList();
            offered.addAll(keys);
            if (!server.isNews() && !newsrc.subscribed.keySet().containsAll(keys))
                newsrc.change(() -> keys.forEach(key -> newsrc.subscribed.putIfAbsent(key, true)));
            print();
            countAll(server);
        });
    }

    void countAll(Server server) {
        count(
                server,
                known().values().stream()
                        .filter(group -> group.server() == server && isSubscribed(group))
                        .toList());
    }

    /** A group that fails does not keep the others from being counted. */
    void count(Server server, List<Group> groups) {
        List<String> troubles = new ArrayList<>();
        errands.ask(
                server,
                store -> {
                    Map<String, Integer> counts = new HashMap<>();
                    for (Group group : groups) {
                        if (Thread.currentThread().isInterrupted()) break;
                        try {
                            Store.Listing listing = store.list(group.name(), unused -> List.of());
                            counts.put(group.key(), listing.index().unread());
                            if (!listing.trouble().isEmpty()) troubles.add(listing.trouble());
                        } catch (IOException failure) {
                            troubles.add(group.name() + ": " + failure.getMessage());
                        }
                    }
                    return counts;
                },
                counts -> {
                    unread.putAll(counts);
                    print();
                    if (!troubles.isEmpty()) lisp.message(SafeText.line(server.name + ": " + troubles.get(0)));
                });
    }
}
