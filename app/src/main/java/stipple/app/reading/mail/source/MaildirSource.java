package stipple.app.reading.mail.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import stipple.core.os.FileSystem;
import stipple.core.os.NewFile;

/** A Maildir, which is the group INBOX, and the Maildirs in it. Marks are the flags in the files' names. */
public final class MaildirSource implements Source {
    private static final String FLAGS = ":2,";

    private final FileSystem files;
    private final String top;
    /** For each group, where its articles were last seen. */
    private final Map<String, Map<String, String>> places = new HashMap<>();

    public MaildirSource(FileSystem files, String top) {
        this.files = files;
        this.top = top;
    }

    private boolean isMaildir(String directory) {
        return files.isDirectory(directory + "/cur");
    }

    private String directoryOf(String group) throws IOException {
        if (group.contains("/") || group.startsWith(".")) throw new IOException("Not a name for a group: " + group);
        if (isMaildir(top + "/" + group) || !isMaildir(top)) return top + "/" + group;
        return group.equals("INBOX") ? top : top + "/." + group;
    }

    @Override
    public List<String> groups() throws IOException {
        Set<String> groups = new TreeSet<>(isMaildir(top) ? Set.of("INBOX") : Set.of());
        for (String name : files.names(top, () -> {}))
            if (!name.matches("\\.\\.?") && isMaildir(top + "/" + name)) groups.add(name.replaceFirst("^\\.", ""));
        return List.copyOf(groups);
    }

    private Map<String, String> scan(String group) throws IOException {
        Map<String, String> found = new TreeMap<>();
        String directory = directoryOf(group);
        for (String part : files.exists(directory + "/new") ? List.of("/new/", "/cur/") : List.of("/cur/"))
            for (String name : files.names(directory + part, () -> {})) {
                int colon = name.indexOf(':');
                if (!name.startsWith(".") && name.indexOf('\t') < 0 && name.indexOf('\n') < 0)
                    found.put(colon < 0 ? name : name.substring(0, colon), directory + part + name);
            }
        places.put(group, found);
        return found;
    }

    /** Another program may have renamed it since the last look. */
    private String fileOf(Folder folder, String id) throws IOException {
        String file = places.getOrDefault(folder.name(), Map.of()).get(id);
        if (file == null || !files.exists(file)) file = scan(folder.name()).get(id);
        if (file == null || !files.isRegular(file)) throw new NoSuchFileException(id);
        return file;
    }

    private static String flagsOf(String file) {
        int at = file.indexOf(FLAGS, file.lastIndexOf('/'));
        return at < 0 ? "" : file.substring(at + FLAGS.length());
    }

    @Override
    public Index index(String group) throws IOException {
        Index index = new Index(new Folder(group, ""), new LinkedHashMap<>());
        scan(group).forEach((id, file) -> {
            String flags = flagsOf(file);
            if (!flags.contains("T"))
                index.marks().put(id, Mark.TICKED.set(Mark.READ.set(0, flags.contains("S")), flags.contains("F")));
        });
        return index;
    }

    @Override
    public List<Overview> overviews(Folder folder, List<String> ids) throws IOException {
        List<Overview> found = new ArrayList<>();
        for (String id : ids) {
            try (InputStream in = files.open(fileOf(folder, id))) {
                found.add(Overview.of(id, in.readNBytes(1 << 16)));
            } catch (NoSuchFileException gone) {
                // Another program has taken it.
            }
        }
        return found;
    }

    @Override
    public byte[] article(Folder folder, String id) throws IOException {
        return files.read(fileOf(folder, id));
    }

    @Override
    public boolean keepsMarks() {
        return true;
    }

    @Override
    public void mark(Folder folder, List<String> ids, Mark mark, boolean on) throws IOException {
        String letter = mark == Mark.READ ? "S" : "F";
        for (String id : ids) {
            try {
                String file = fileOf(folder, id);
                int[] flags = (flagsOf(file).replace(letter, "") + (on ? letter : ""))
                        .chars()
                        .sorted()
                        .toArray();
                String renamed = directoryOf(folder.name()) + "/cur/" + id + FLAGS + new String(flags, 0, flags.length);
                if (!renamed.equals(file)) files.rename(file, renamed);
                places.computeIfAbsent(folder.name(), unused -> new TreeMap<>()).put(id, renamed);
            } catch (NoSuchFileException gone) {
                // There is nothing left to mark.
            }
        }
    }

    @Override
    public void delete(Folder folder, List<String> ids) throws IOException {
        for (String id : ids) files.delete(fileOf(folder, id));
    }

    @Override
    public void add(String group, byte[] article, int marks) throws IOException {
        String directory = directoryOf(group);
        if (!isMaildir(directory)) throw new IOException("There is no group " + group);
        String id = System.currentTimeMillis() / 1000 + "." + UUID.randomUUID() + ".stipple";
        files.makePrivateDirectories(directory + "/tmp");
        try (NewFile file = files.create(directory + "/tmp/" + id, true)) {
            file.out().write(article);
            file.publishAs(directory + "/cur/" + id + FLAGS + (Mark.TICKED.isIn(marks) ? "F" : "")
                    + (Mark.READ.isIn(marks) ? "S" : ""));
        }
    }

    @Override
    public void createGroup(String group) throws IOException {
        String directory = directoryOf(group);
        for (String part : List.of("/tmp", "/new", "/cur")) files.makePrivateDirectories(directory + part);
    }
}
