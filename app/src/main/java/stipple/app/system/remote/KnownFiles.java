package stipple.app.system.remote;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import stipple.core.os.Names;
import stipple.core.os.NativeText;

/** What a machine's replies have said of its files, by their paths there. Any thread may clear it. */
final class KnownFiles {
    private static final int MOST_FILES = 200_000;

    /** The files of one reply, and where in it the contents of a fetched file start, or -1. */
    record Reply(Map<String, FileFacts> files, int contentsStart) {
        FileFacts of(String path) {
            return files.computeIfAbsent(path, unused -> new FileFacts());
        }
    }

    /** All the names that follow some start of a path, up to the next slash. */
    record Listing(long learnedAt, Map<String, FileFacts> entries) {}

    private final Map<String, FileFacts> files = new ConcurrentHashMap<>();
    private final Map<String, Listing> listings = new ConcurrentHashMap<>();
    private final Map<Integer, String> users = new HashMap<>();
    private final Map<Integer, String> groups = new HashMap<>();

    void clear() {
        listings.clear();
        files.clear();
    }

    @Nullable
    FileFacts find(String path, long maximumAge) {
        FileFacts facts = files.get(path);
        if (facts != null && System.nanoTime() - facts.learnedAt < maximumAge) return facts;
        Listing around = listing(Names.parent(path), maximumAge);
        String name = path.substring(path.lastIndexOf('/') + 1);
        return around == null
                        || List.of("", ".", "..").contains(name)
                        || around.entries().containsKey(name)
                ? null
                : new FileFacts();
    }

    @Nullable
    Listing listing(String start, long maximumAge) {
        Listing listing = listings.get(start);
        return listing != null && System.nanoTime() - listing.learnedAt() < maximumAge ? listing : null;
    }

    /** Notes that the editor has deleted the file. */
    void noteDeleted(String path) {
        listings.clear();
        files.put(path, new FileFacts());
    }

    String accountName(int number, boolean isUser) {
        return (isUser ? users : groups).getOrDefault(number, Integer.toUnsignedString(number));
    }

    /** Takes in the records that files.sh prints. */
    Reply learn(byte[] output) throws IOException {
        Reply reply = new Reply(new LinkedHashMap<>(), -1);
        List<String> listed = new ArrayList<>();
        Fields fields = new Fields(output);
        int contentsStart = -1;
        while (fields.at < output.length && contentsStart < 0) {
            String kind = fields.text();
            switch (kind) {
                case "D" -> contentsStart = fields.at;
                case "S", "F" -> {
                    for (StatusLine line : StatusLine.parseAll(fields.text()))
                        note(reply.of(line.path()), line, kind.equals("F"));
                }
                case "P" -> listed.add(fields.text());
                default -> note(reply, kind, fields.text(), fields.bytes());
            }
        }
        if (files.size() > MOST_FILES) clear();
        reply.files().forEach((path, facts) -> {
            FileFacts earlier = files.put(path, facts);
            if (facts.interrupted == null && earlier != null) facts.interrupted = earlier.interrupted;
        });
        for (String start : listed) listings.put(start, new Listing(System.nanoTime(), entries(reply, start)));
        return new Reply(reply.files(), contentsStart);
    }

    /** The files of the reply whose paths have this start and no slash after it, by their names. */
    static Map<String, FileFacts> entries(Reply reply, String start) {
        Map<String, FileFacts> entries = new LinkedHashMap<>();
        reply.files().forEach((path, facts) -> {
            if (facts.own != null
                    && path.length() > start.length()
                    && path.startsWith(start)
                    && path.indexOf('/', start.length()) < 0)
                entries.put(path.substring(path.lastIndexOf('/') + 1), facts);
        });
        return entries;
    }

    private void note(FileFacts facts, StatusLine line, boolean isFollowed) {
        if (!isFollowed) facts.own = line.status();
        if (!line.status().isLink() && (!isFollowed || facts.target != null)) facts.followed = line.status();
        if (!List.of("", "UNKNOWN").contains(line.user()))
            users.put(line.status().owner(), line.user());
        if (!List.of("", "UNKNOWN").contains(line.group()))
            groups.put(line.status().group(), line.group());
    }

    private static void note(Reply reply, String kind, String path, byte[] bytes) throws IOException {
        FileFacts facts = reply.of(path);
        String value = NativeText.decode(bytes);
        switch (kind) {
            case "A" -> facts.rights = value;
            case "C" -> facts.contents = bytes;
            case "I" -> facts.interrupted = value;
            case "M" -> facts.absence = value;
            case "T" -> facts.target = value.substring(0, Math.max(0, value.length() - 1));
            case "R" -> {
                facts.trueName = value;
                if (!value.isEmpty()) reply.of(value).trueName = value;
            }
            case "K" -> {
                if (facts.followed == null || value.isEmpty()) return;
                facts.followed = StatusLine.withChecksum(facts.followed, Integer.toUnsignedLong(value.hashCode()));
                FileFacts real = reply.of(Objects.requireNonNullElse(facts.trueName, path));
                real.own = facts.followed;
                real.followed = facts.followed;
            }
            default -> throw new IOException("The far end is garbled");
        }
    }

    private static final class Fields {
        private final byte[] output;
        private int at;

        Fields(byte[] output) {
            this.output = output;
        }

        byte[] bytes() throws IOException {
            int start = at;
            while (at < output.length && output[at] != 0) at++;
            if (at >= output.length) throw new IOException("The far end is garbled");
            return Arrays.copyOfRange(output, start, at++);
        }

        String text() throws IOException {
            return NativeText.decode(bytes());
        }
    }
}
