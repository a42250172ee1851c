package stipple.app.reading.mail.source;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import stipple.core.os.FileSystem;

/** A source with its cache and marks. What cannot reach the server is answered from the cache, or kept for later. */
public final class Store {
    /** {@code trouble} says why the listing is from the cache, and is otherwise empty. */
    public record Listing(Index index, List<Overview> overviews, String trouble) {}

    private static final String UNPLUGGED = "Gnus is unplugged";

    private final Source source;
    private final FileSystem files;
    private final String directory;
    private final BooleanSupplier plugged;
    private final Map<String, GroupFiles> groups = new HashMap<>();

    public Store(Source source, FileSystem files, String directory, BooleanSupplier plugged) {
        this.source = source;
        this.files = files;
        this.directory = directory;
        this.plugged = plugged;
    }

    /** The source itself, if it may be used now. */
    public Source source() throws IOException {
        if (source.isDistant() && !plugged.getAsBoolean()) throw new IOException(UNPLUGGED);
        return source;
    }

    public void close() {
        source.close();
    }

    private GroupFiles kept(String group) throws IOException {
        GroupFiles kept = groups.get(group);
        if (kept == null) kept = new GroupFiles(files, directory + "/" + Records.digest(group));
        groups.put(group, kept);
        return kept;
    }

    private GroupFiles kept(Folder folder) throws IOException {
        GroupFiles kept = kept(folder.name());
        if (!kept.validity.equals(folder.validity()))
            throw new IOException("The server has renumbered " + folder.name() + "; type M-g to list it again");
        return kept;
    }

    /** Lists the group, with the overviews of the articles that are chosen from its index. */
    public Listing list(String group, Function<Index, List<String>> choice) throws IOException {
        GroupFiles kept = kept(group);
        Index index;
        String trouble = "";
        try {
            index = synchronize(group, kept);
            List<String> missing = choice.apply(index).stream()
                    .filter(id -> !kept.overviews.containsKey(id))
                    .toList();
            if (!missing.isEmpty())
                for (Overview overview : source.overviews(index.folder(), missing))
                    kept.overviews.put(overview.id(), overview);
            if (source.isDistant()) {
                for (String id : kept.overviews.keySet())
                    kept.serverMarks.put(id, index.marks().getOrDefault(id, 0));
                kept.saveOverviews();
            }
        } catch (IOException failure) {
            if (!source.isDistant() || kept.overviews.isEmpty()) throw failure;
            trouble = String.valueOf(failure.getMessage());
            index = new Index(new Folder(group, kept.validity), new LinkedHashMap<>());
            for (Overview cached : kept.overviews.values().stream()
                    .sorted(Comparator.comparingLong(Overview::date))
                    .toList()) index.marks().put(cached.id(), kept.serverMarks.getOrDefault(cached.id(), 0));
            kept.applyChanges(index.marks());
        }
        return new Listing(
                index,
                choice.apply(index).stream()
                        .map(kept.overviews::get)
                        .filter(Objects::nonNull)
                        .toList(),
                trouble);
    }

    private Index synchronize(String group, GroupFiles kept) throws IOException {
        Index index = source().index(group);
        if (!index.folder().validity().equals(kept.validity))
            kept.renumber(index.folder().validity());
        forget(
                kept,
                kept.overviews.keySet().stream()
                        .filter(id -> !index.marks().containsKey(id))
                        .toList());
        kept.applyChanges(index.marks());
        send(index.folder(), kept);
        return index;
    }

    private void forget(GroupFiles kept, List<String> ids) throws IOException {
        if (source.isDistant()) kept.forget(ids);
        else ids.forEach(kept.overviews::remove);
    }

    private void send(Folder folder, GroupFiles kept) throws IOException {
        if (!source.keepsMarks() || kept.changes.isEmpty()) return;
        for (Mark mark : Mark.values())
            for (boolean on : List.of(true, false)) {
                List<String> ids = kept.changed(mark, on);
                if (!ids.isEmpty()) source.mark(folder, ids, mark, on);
            }
        kept.applyChanges(kept.serverMarks);
        if (source.isDistant()) kept.saveOverviews();
        kept.changes.clear();
        kept.saveMarks();
    }

    /** The change is on the disk before the server is tried. */
    public void mark(Folder folder, List<String> ids, Map<Mark, Boolean> change) throws IOException {
        GroupFiles kept = kept(folder);
        for (String id : ids) change.forEach((mark, on) -> kept.changes.put(new GroupFiles.Marked(id, mark), on));
        kept.saveMarks();
        try {
            if (!source.isDistant() || plugged.getAsBoolean()) send(folder, kept);
        } catch (IOException failure) {
            throw new IOException("The marks are kept for later: " + failure.getMessage());
        }
    }

    public byte[] article(Folder folder, String id) throws IOException {
        if (!source.isDistant()) return source.article(folder, id);
        String cached = kept(folder).articleFile(id);
        if (files.exists(cached)) return files.read(cached);
        byte[] article = source().article(folder, id);
        Records.replace(files, cached, article);
        return article;
    }

    public void delete(Folder folder, List<String> ids) throws IOException {
        source().delete(folder, ids);
        forget(kept(folder), ids);
    }
}
