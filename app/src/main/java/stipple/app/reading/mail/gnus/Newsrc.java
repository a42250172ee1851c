package stipple.app.reading.mail.gnus;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stipple.app.reading.mail.source.Overview;
import stipple.app.reading.mail.source.Records;
import stipple.core.lisp.value.LispError;
import stipple.core.os.BackEnds;
import stipple.core.os.FileErrors;
import stipple.core.os.FileSystem;

/** The user's subscriptions, topics, feeds and score rules, which are written at each change. Groups go by their keys. */
final class Newsrc {
    static final String TOP = "Gnus";

    /** Adds the amount to the score of the group's articles whose "from" or "subject" holds the text. */
    record Rule(String group, String header, String text, long amount) {
        long scoreOf(Overview article) {
            String field = header.equals("from") ? article.from() : article.subject();
            return field.toLowerCase(Locale.ROOT).contains(text.toLowerCase(Locale.ROOT)) ? amount : 0;
        }
    }

    final Map<String, Boolean> subscribed = new TreeMap<>();
    final Map<String, String> topicOf = new HashMap<>();
    /** Each topic, with whether it is folded. */
    final Map<String, Boolean> topics = new LinkedHashMap<>(Map.of(TOP, false));

    final Map<String, String> feeds = new TreeMap<>();
    final List<Rule> rules = new ArrayList<>();

    private final FileSystem files;
    private final Servers servers;
    private @Nullable String file;

    Newsrc(BackEnds backEnds, Servers servers) {
        this.files = backEnds.local().files();
        this.servers = servers;
    }

    String load() {
        if (file != null) return file;
        String name = servers.directory() + "/newsrc";
        try {
            rules.clear();
            for (List<String> row : Records.read(files, name)) take(row);
        } catch (IOException failure) {
            throw FileErrors.of("Reading subscriptions", failure, name);
        } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
            throw LispError.error(name + " is damaged");
        }
        servers.feeds.putAll(feeds);
        file = name;
        return name;
    }

    private void take(List<String> row) {
        switch (row.get(0)) {
            case "group" -> {
                subscribed.put(row.get(1), row.get(2).equals("true"));
                topicOf.put(row.get(1), row.get(3));
            }
            case "topic" -> topics.put(row.get(1), row.get(2).equals("true"));
            case "feed" -> feeds.put(row.get(1), row.get(2));
            case "score" -> rules.add(new Rule(row.get(1), row.get(2), row.get(3), Long.parseLong(row.get(4))));
            default -> throw new IllegalArgumentException(row.get(0));
        }
    }

    String topic(String group) {
        String topic = topicOf.getOrDefault(group, TOP);
        return topics.containsKey(topic) ? topic : TOP;
    }

    void change(Runnable change) {
        String name = load();
        change.run();
        List<List<String>> rows = new ArrayList<>();
        subscribed.forEach((group, on) -> rows.add(List.of("group", group, "" + on, topic(group))));
        topics.forEach((topic, folded) -> rows.add(List.of("topic", topic, "" + folded)));
        feeds.forEach((feed, address) -> rows.add(List.of("feed", feed, address)));
        for (Rule rule : rules)
            rows.add(List.of("score", rule.group(), rule.header(), rule.text(), "" + rule.amount()));
        FileErrors.attempt("Saving subscriptions", () -> Records.write(files, name, rows), name);
    }
}
