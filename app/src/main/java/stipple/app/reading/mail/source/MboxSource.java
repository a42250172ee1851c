package stipple.app.reading.mail.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.io.IOUtils;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStamp;
import stipple.core.os.FileSystem;
import stipple.core.os.NewFile;
import stipple.core.os.OpenFile;

/** Files in mbox form; a group's name is its file's. An article's id is a hash of its headers, so it outlasts changes to the file. */
public final class MboxSource implements Source {
    private static final int PREFIX = 12;

    private record Place(long start, long end, int marks) {}

    private record Scan(FileStamp stamp, Map<String, Place> places) {}

    private final FileSystem files;
    private final List<String> known;
    private final Map<String, Scan> scans = new HashMap<>();

    public MboxSource(FileSystem files, List<String> known) {
        this.files = files;
        this.known = known;
    }

    @Override
    public List<String> groups() {
        return known;
    }

    private Map<String, Place> places(String file) throws IOException {
        FileStamp stamp = files.stamp(file);
        Scan scan = scans.get(file);
        if (scan == null || !scan.stamp().equals(stamp)) {
            if (files.exists(file) && !files.isRegular(file)) throw new IOException(file + " is not a regular file");
            try (InputStream in = files.open(file)) {
                scan = new Scan(stamp, new Scanner().scan(in));
            }
            if (scan.places().isEmpty() && stamp.size() > 0) throw new IOException(file + " is not an mbox file");
            scans.put(file, scan);
        }
        return scan.places();
    }

    /** Finds the messages in one pass, looking only at the start of each line. */
    private static final class Scanner {
        private final Map<String, Place> places = new LinkedHashMap<>();
        private long start = -1;
        private long hash;
        private int marks;
        private boolean inHead;
        private boolean afterBlank = true;

        Map<String, Place> scan(InputStream in) throws IOException {
            byte[] block = new byte[1 << 16];
            byte[] prefix = new byte[PREFIX];
            long offset = 0;
            long lineStart = 0;
            long lineHash = 0;
            int length = 0;
            for (int count = in.read(block); count > 0; offset += count, count = in.read(block))
                for (int i = 0; i < count; i++) {
                    if (block[i] != '\n') {
                        if (length < PREFIX && block[i] != '\r') prefix[length++] = block[i];
                        lineHash = lineHash * 1_099_511_628_211L + block[i];
                        continue;
                    }
                    if (inHead || afterBlank)
                        line(new String(prefix, 0, length, StandardCharsets.ISO_8859_1), lineStart, lineHash);
                    afterBlank = length == 0;
                    lineStart = offset + i + 1;
                    lineHash = 0;
                    length = 0;
                }
            finish(offset);
            return places;
        }

        private void line(String prefix, long offset, long lineHash) {
            if (afterBlank && prefix.startsWith("From ")) {
                finish(offset);
                start = offset;
                hash = lineHash;
                marks = 0;
                inHead = true;
            } else if (!inHead || prefix.isEmpty()) inHead = false;
            else if (prefix.startsWith("Status:")) marks = Mark.READ.set(marks, prefix.contains("R"));
            else if (prefix.startsWith("X-Status:")) marks = Mark.TICKED.set(marks, prefix.contains("F"));
            else if (!prefix.startsWith("X-")) hash = hash * 31 + lineHash;
        }

        private void finish(long end) {
            if (start < 0) return;
            String id = Long.toHexString(hash);
            places.put(places.containsKey(id) ? id + "@" + start : id, new Place(start, end, marks));
        }
    }

    @Override
    public Index index(String group) throws IOException {
        Index index = new Index(new Folder(group, ""), new LinkedHashMap<>());
        places(group).forEach((id, place) -> index.marks().put(id, place.marks()));
        return index;
    }

    private byte[] read(Folder folder, String id, int most) throws IOException {
        Place place = places(folder.name()).get(id);
        if (place == null) throw new IOException("The article is no longer in the file");
        try (OpenFile in = files.open(folder.name())) {
            byte[] bytes = new byte[(int) Math.min(most, place.end() - place.start())];
            String text =
                    new String(bytes, 0, Math.max(0, in.readAt(place.start(), bytes)), StandardCharsets.ISO_8859_1);
            return text.substring(text.indexOf('\n') + 1, text.length() - (text.endsWith("\n\n") ? 1 : 0))
                    .replaceAll("\n>(>*From )", "\n$1")
                    .getBytes(StandardCharsets.ISO_8859_1);
        }
    }

    @Override
    public List<Overview> overviews(Folder folder, List<String> ids) throws IOException {
        List<Overview> found = new ArrayList<>();
        for (String id : ids) found.add(Overview.of(id, read(folder, id, 1 << 16)));
        return found;
    }

    @Override
    public byte[] article(Folder folder, String id) throws IOException {
        return read(folder, id, 1 << 30);
    }

    /** Under the lock file that delivery agents heed. */
    private void locked(String file, FileErrors.Action change) throws IOException {
        try {
            files.create(file + ".lock", true).close();
        } catch (FileAlreadyExistsException taken) {
            throw new IOException("Another program holds " + file + ".lock");
        }
        try {
            change.run();
        } finally {
            scans.remove(file);
            files.delete(file + ".lock");
        }
    }

    @Override
    public void delete(Folder folder, List<String> ids) throws IOException {
        String file = files.trueName(folder.name());
        locked(file, () -> {
            FileStamp before = files.stamp(file);
            List<Place> doomed = ids.stream()
                    .map(places(file)::get)
                    .filter(Objects::nonNull)
                    .sorted(Comparator.comparingLong(Place::start))
                    .toList();
            String rewritten = file + "." + java.util.UUID.randomUUID();
            try (InputStream in = files.open(file);
                    NewFile kept = files.create(rewritten, true)) {
                long at = 0;
                for (Place place : doomed) {
                    IOUtils.copyLarge(in, kept.out(), 0, place.start() - at);
                    IOUtils.skipFully(in, place.end() - place.start());
                    at = place.end();
                }
                in.transferTo(kept.out());
                files.copyAccess(file, rewritten, true, true);
                if (!files.stamp(file).equals(before))
                    throw new IOException(file + " has changed meanwhile; nothing was deleted");
                kept.publishAs(file);
            } finally {
                files.delete(rewritten);
            }
        });
    }

    @Override
    public void add(String group, byte[] article, int marks) throws IOException {
        String text = new String(article, StandardCharsets.ISO_8859_1)
                .replace("\r\n", "\n")
                .replaceAll("\n(>*From )", "\n>$1");
        String entry = String.format(
                        Locale.ROOT, "From MAILER-DAEMON %1$ta %1$tb %1$td %1$tT %1$tY\n", System.currentTimeMillis())
                + (Mark.READ.isIn(marks) ? "Status: RO\n" : "")
                + (Mark.TICKED.isIn(marks) ? "X-Status: F\n" : "")
                + text
                + (text.endsWith("\n") ? "\n" : "\n\n");
        locked(group, () -> {
            byte[] ending = {'\n', '\n'};
            if (!places(group).isEmpty())
                try (OpenFile in = files.open(group)) {
                    in.readAt(in.stamp().size() - 2, ending);
                }
            String gap = ending[1] != '\n' ? "\n\n" : ending[0] != '\n' ? "\n" : "";
            files.append(group, true, out -> out.write((gap + entry).getBytes(StandardCharsets.ISO_8859_1)));
        });
    }
}
