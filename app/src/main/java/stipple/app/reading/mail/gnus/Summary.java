package stipple.app.reading.mail.gnus;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stipple.app.reading.mail.source.Index;
import stipple.app.reading.mail.source.Overview;
import stipple.app.reading.mail.source.Store;
import stipple.core.buffer.Buffer;
import stipple.core.lisp.value.LispError;

/** What a summary buffer shows. */
final class Summary {
    final Group group;
    final Buffer buffer;
    final Index index;
    final List<Overview> articles;
    /** The articles with the process mark. */
    final Set<String> chosen = new LinkedHashSet<>();

    final Map<String, Long> scores = new HashMap<>();
    final Deque<Predicate<Overview>> limits = new ArrayDeque<>();
    /** The letters of articles that were read or given up in this visit. */
    final Map<String, Character> letters = new HashMap<>();

    List<Threads.Line> lines = List.of();

    Summary(Group group, Buffer buffer, Store.Listing listing) {
        this.group = group;
        this.buffer = buffer;
        this.index = listing.index();
        this.articles = new ArrayList<>(listing.overviews());
    }

    /** Where a buffer keeps its summary, which is replaced at each listing. */
    static final class Slot {
        @Nullable
        Summary summary;
    }

    int marks(String id) {
        return index.marks().getOrDefault(id, 0);
    }

    long score(String id) {
        return scores.getOrDefault(id, 0L);
    }

    String idAt(int row) {
        return lines.get(row).article().id();
    }

    int rowOf(String id) {
        for (int row = 0; row < lines.size(); row++) if (idAt(row).equals(id)) return row;
        return -1;
    }

    int row() {
        int row = Pages.row(buffer);
        if (row >= lines.size()) throw LispError.userError("No article on this line");
        return row;
    }

    String id() {
        return idAt(row());
    }

    /** What a command on several articles works on. */
    List<String> targets() {
        return chosen.isEmpty() ? List.of(id()) : List.copyOf(chosen);
    }

    /** The ids of the thread below point's article, with its own. */
    List<String> subthread() {
        int start = row();
        int end = start + 1;
        while (end < lines.size() && lines.get(end).depth() > lines.get(start).depth()) end++;
        return lines.subList(start, end).stream()
                .map(line -> line.article().id())
                .toList();
    }
}
