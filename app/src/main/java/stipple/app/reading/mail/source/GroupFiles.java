package stipple.app.reading.mail.source;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import stipple.core.os.FileSystem;

/** What this machine keeps of one group: marks that its server does not have, and the cache. */
final class GroupFiles {
    record Marked(String id, Mark mark) {}

    /** The user's changes. They stay here until the server has them, or for good if it keeps none. */
    final Map<Marked, Boolean> changes = new LinkedHashMap<>();

    final Map<String, Overview> overviews = new LinkedHashMap<>();
    /** The server's marks for the cached overviews. */
    final Map<String, Integer> serverMarks = new HashMap<>();

    String validity = "";

    private final FileSystem files;
    private final String directory;

    GroupFiles(FileSystem files, String directory) throws IOException {
        this.files = files;
        this.directory = directory;
        try {
            for (List<String> row : Records.read(files, directory + "/marks"))
                if (row.get(0).equals("validity")) validity = row.get(1);
                else
                    for (String id : row.subList(2, row.size()))
                        changes.put(
                                new Marked(id, Mark.valueOf(row.get(0))),
                                row.get(1).equals("true"));
            for (List<String> row : Records.read(files, directory + "/overviews")) {
                overviews.put(
                        row.get(0),
                        new Overview(
                                row.get(0),
                                row.get(1),
                                row.get(2),
                                Long.parseLong(row.get(3)),
                                row.get(4),
                                row.get(5)));
                serverMarks.put(row.get(0), Integer.valueOf(row.get(6)));
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
            throw new IOException("The files in " + directory + " are damaged");
        }
    }

    List<String> changed(Mark mark, boolean on) {
        return changes.entrySet().stream()
                .filter(change -> change.getKey().mark() == mark && change.getValue() == on)
                .map(change -> change.getKey().id())
                .toList();
    }

    void applyChanges(Map<String, Integer> marks) {
        changes.forEach((marked, on) -> marks.computeIfPresent(
                marked.id(), (unused, bits) -> marked.mark().set(bits, on)));
    }

    void saveMarks() throws IOException {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("validity", validity)));
        for (Mark mark : Mark.values())
            for (boolean on : List.of(true, false))
                rows.add(Stream.concat(Stream.of(mark.name(), "" + on), changed(mark, on).stream())
                        .toList());
        Records.write(files, directory + "/marks", rows);
    }

    void saveOverviews() throws IOException {
        Records.write(
                files,
                directory + "/overviews",
                overviews.values().stream()
                        .map(one -> List.of(
                                one.id(),
                                one.from(),
                                one.subject(),
                                "" + one.date(),
                                one.messageId(),
                                one.references(),
                                "" + serverMarks.getOrDefault(one.id(), 0)))
                        .toList());
    }

    String articleFile(String id) {
        return directory + "/" + Records.digest(validity + " " + id);
    }

    void forget(Collection<String> ids) throws IOException {
        for (String id : ids) {
            files.delete(articleFile(id));
            overviews.remove(id);
        }
        if (!ids.isEmpty()) saveOverviews();
    }

    /** Under a new validity the old ids mean other articles. */
    void renumber(String newValidity) throws IOException {
        forget(List.copyOf(overviews.keySet()));
        changes.clear();
        validity = newValidity;
        saveMarks();
    }
}
