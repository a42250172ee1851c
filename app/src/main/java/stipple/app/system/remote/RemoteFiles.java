package stipple.app.system.remote;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.LinkOption;
import java.nio.file.NotDirectoryException;
import java.nio.file.attribute.FileTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stipple.core.os.Contents;
import stipple.core.os.DirectoryEntry;
import stipple.core.os.FileStamp;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystem;
import stipple.core.os.Names;
import stipple.core.os.NewFile;
import stipple.core.os.OpenFile;
import stipple.core.os.SafeWrite;
import stipple.core.os.SpecialFileException;

/** The files of a remote shell. Each operation is at most one request, and questions are answered from earlier replies. */
final class RemoteFiles implements FileSystem {
    private final RemoteShell shell;
    private final TrampOptions options;

    /** The file that is about to be visited or saved, so that all about it is worth fetching at once. */
    private String awaited = "";

    RemoteFiles(RemoteShell shell, TrampOptions options) {
        this.shell = shell;
        this.options = options;
    }

    static String path(String name) {
        return Objects.requireNonNull(RemoteName.parse(name)).path();
    }

    @Override
    public String remotePrefix(String name) {
        return Objects.requireNonNull(RemoteName.parse(name)).prefix();
    }

    @Override
    public String expanded(String name) {
        String local = name.substring(remotePrefix(name).length());
        if (local.startsWith("/")) return shell.prefix + local;
        String first = local.split("/", -1)[0];
        try {
            if (first.equals("~")) return shell.prefix + shell.home() + local.substring(1);
            String others = first.matches("~\\w[\\w.-]*") ? shell.text("home_of", first.substring(1)) : "";
            return shell.prefix
                    + (others.startsWith("/")
                            ? others + local.substring(first.length())
                            : Names.child(shell.home(), local));
        } catch (IOException notConnected) {
            return shell.prefix + local;
        }
    }

    @Override
    public boolean isAtHand(String name) {
        return shell.isConnected();
    }

    @Override
    public void refresh(String name) {
        shell.known.clear();
        awaited = path(name);
    }

    @Override
    public FileStatus status(String name, LinkOption... options) throws IOException {
        return facts(name).status(name, options.length == 0);
    }

    @Override
    public void checkAccess(String name, AccessMode access) throws IOException {
        FileFacts facts = facts(name);
        facts.status(name, true);
        if (!facts.rights.contains(access == AccessMode.READ ? "r" : access == AccessMode.WRITE ? "w" : "x"))
            throw new AccessDeniedException(name);
    }

    @Override
    public @Nullable String linkTarget(String name) {
        try {
            return facts(name).target;
        } catch (IOException notConnected) {
            return null;
        }
    }

    @Override
    public String trueName(String name) throws IOException {
        String real = facts(name).trueName;
        if (real == null) real = ask("look", path(name)).trueName;
        if (real == null || real.isEmpty()) throw new FileSystemLoopException(name);
        return remotePrefix(name) + real;
    }

    @Override
    public List<DirectoryEntry> list(String name, Runnable poll) throws IOException {
        String path = path(name);
        KnownFiles.Reply reply = shell.known.learn(shell.run("list", path));
        if (!reply.of(path).status(name, true).isDirectory()) throw new NotDirectoryException(name);
        if (!reply.of(path).rights.matches("rw?x")) throw new AccessDeniedException(name);
        List<DirectoryEntry> entries = new ArrayList<>();
        KnownFiles.entries(reply, Names.child(path, ""))
                .forEach((entry, facts) ->
                        entries.add(new DirectoryEntry(entry, Objects.requireNonNull(facts.own), facts.target)));
        return entries;
    }

    @Override
    public List<String> names(String name, Runnable poll) throws IOException {
        KnownFiles.Listing listing = shell.known.listing(Names.child(path(name), ""), maximumAge());
        return listing != null ? List.copyOf(listing.entries().keySet()) : FileSystem.super.names(name, poll);
    }

    @Override
    public List<String> namesStartingWith(String name, String start, Runnable poll) throws IOException {
        KnownFiles.Listing listing = shell.known.listing(Names.child(path(name), start), maximumAge());
        return listing != null
                ? List.copyOf(listing.entries().keySet())
                : FileSystem.super.namesStartingWith(name, start, poll);
    }

    @Override
    public OpenFile open(String name) throws IOException {
        String path = path(name);
        FileFacts known = shell.known.find(path, maximumAge());
        if (known != null
                && known.contents != null
                && known.followed != null
                && known.followed.size() == known.contents.length) {
            OpenFile settings = OpenFile.of(known.contents, known.followed.stamp());
            known.contents = null;
            return settings;
        }
        byte[] output = shell.run("fetch", path, Integer.toString(ShellLink.LARGEST));
        KnownFiles.Reply reply = shell.known.learn(output);
        FileStatus status = reply.of(path).status(name, true);
        if (!status.isRegular()) throw new SpecialFileException(status);
        if (reply.contentsStart() < 0) throw new AccessDeniedException(name);
        return OpenFile.of(Arrays.copyOfRange(output, reply.contentsStart(), output.length), status.stamp());
    }

    @Override
    public String accountName(String name, int number, boolean isUser) {
        return shell.known.accountName(number, isUser);
    }

    @Override
    public List<Long> space(String name) throws IOException {
        Matcher sizes = Pattern.compile(" (\\d{1,15}) +(\\d{1,15}) +(\\d{1,15}) +\\d+%")
                .matcher(shell.text("df", "-Pk", path(name)));
        if (!sizes.find()) return FileSystem.super.space(name);
        long total = Long.parseLong(sizes.group(1));
        return List.of(
                total << 10, (total - Long.parseLong(sizes.group(2))) << 10, Long.parseLong(sizes.group(3)) << 10);
    }

    @Override
    public FileStamp write(SafeWrite how, Contents contents) throws IOException {
        String path = path(how.target());
        FileStatus old = find(how.target());
        Integer modes = old != null ? (Integer) old.permissions() : how.modesIfNew();
        String backup = how.backupName() == null ? "" : path(how.backupName());
        // The file may be known by a name that leads to it, and is going to be asked about under that one.
        FileFacts visited = shell.known.find(awaited, maximumAge());
        String alias = visited != null && path.equals(visited.trueName) ? awaited : path;
        byte[] output = change(
                bytesOf(contents),
                "save",
                path,
                backup,
                modes == null ? "" : octal(modes),
                flag(how.syncs()),
                alias,
                flag(how.isUnprotected()));
        return shell.known.learn(output).of(path).status(how.target(), true).stamp();
    }

    @Override
    public void backUp(SafeWrite how) throws IOException {
        if (how.backupName() != null) change(null, "copy_backup", path(how.target()), path(how.backupName()));
    }

    @Override
    public @Nullable String interruptedWrite(SafeWrite how) {
        try {
            String copy = facts(how.target()).interrupted;
            if (copy == null) copy = ask("survey", path(how.target())).interrupted;
            return copy == null || copy.isEmpty() ? null : remotePrefix(how.target()) + copy;
        } catch (IOException notConnected) {
            return null;
        }
    }

    @Override
    public void writeAt(String name, long offset, Contents contents) throws IOException {
        change(bytesOf(contents), "write_at", path(name), Long.toString(offset));
    }

    @Override
    public void append(String name, boolean sync, Contents contents, LinkOption... options) throws IOException {
        change(bytesOf(contents), "append", path(name), flag(sync), flag(options.length > 0));
    }

    @Override
    public NewFile create(String name, boolean isPrivate) throws IOException {
        change(null, "create", path(name), flag(isPrivate));
        return new RemoteDraft(this, name);
    }

    void publish(String name, String target) throws IOException {
        change(null, "publish", path(name), path(target));
    }

    @Override
    public void makeDirectory(String name, boolean isPrivate) throws IOException {
        change(null, "make_directory", path(name), flag(isPrivate));
    }

    @Override
    public boolean delete(String name) throws IOException {
        return change(null, "delete", path(name)).length > 0;
    }

    @Override
    public void discard(String name) throws IOException {
        shell.link().tell("rm", "-f", path(name));
        shell.known.noteDeleted(path(name));
    }

    @Override
    public void rename(String name, String other) throws IOException {
        change(null, "rename", path(name), path(other));
    }

    @Override
    public void link(String name, String other) throws IOException {
        change(null, "hard_link", path(name), path(other));
    }

    @Override
    public void makeSymbolicLink(String name, String target) throws IOException {
        RemoteName remote = RemoteName.parse(target);
        boolean isHere = remote != null && options.completed(remote.hops()).equals(shell.hops);
        change(
                null,
                "symbolic_link",
                path(name),
                isHere ? target.substring(remotePrefix(target).length()) : target);
    }

    @Override
    public void setModes(String name, int permissions) throws IOException {
        change(null, "chmod", octal(permissions), path(name));
    }

    @Override
    public void setTimes(String name, FileTime modified, @Nullable FileTime accessed, LinkOption... options)
            throws IOException {
        String link = options.length > 0 ? " -h" : "";
        setTime(name, (modified.equals(accessed) ? "-am" : "-m") + link, modified);
        if (accessed != null && !accessed.equals(modified)) setTime(name, "-a" + link, accessed);
    }

    @Override
    public void setAccount(String name, String account, boolean isUser) throws IOException {
        change(null, isUser ? "chown" : "chgrp", "--", account, path(name));
    }

    @Override
    public void copyAccess(String name, String other, boolean owner, boolean permissions) throws IOException {
        FileStatus status = status(name);
        try {
            if (owner)
                setAccount(
                        other,
                        Integer.toUnsignedString(status.owner()) + ":" + Integer.toUnsignedString(status.group()),
                        true);
        } catch (FileSystemException notPermitted) {
            // The copy is then the user's own.
        }
        if (permissions) setModes(other, status.permissions() & 0777);
    }

    private void setTime(String name, String which, FileTime time) throws IOException {
        if (Math.abs(time.toMillis()) > 200_000_000_000_000L)
            throw new FileSystemException(name, null, "Invalid argument");
        String seconds = DateTimeFormatter.ofPattern("yyyyMMddHHmm.ss")
                .withZone(ZoneOffset.UTC)
                .format(time.toInstant());
        change(null, "set_time", path(name), which, time.toInstant().toString(), seconds);
    }

    private FileFacts facts(String name) throws IOException {
        String path = path(name);
        FileFacts known = shell.known.find(path, maximumAge());
        return known != null ? known : ask(path.equals(awaited) ? "survey" : "look", path);
    }

    private FileFacts ask(String question, String path) throws IOException {
        return shell.known.learn(shell.run(question, path)).of(path);
    }

    private long maximumAge() {
        return shell.isConnected() ? options.cacheNanos() : 0;
    }

    /** Through links, a change can affect any name. */
    private byte[] change(byte @Nullable [] input, String... words) throws IOException {
        try {
            return shell.send(input, words);
        } finally {
            shell.known.clear();
        }
    }

    private static byte[] bytesOf(Contents contents) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        contents.writeTo(new FilterOutputStream(bytes) {
            @Override
            public void write(byte[] more, int from, int length) throws IOException {
                if (length > ShellLink.LARGEST - bytes.size()) throw new IOException("File too large to send");
                bytes.write(more, from, length);
            }
        });
        return bytes.toByteArray();
    }

    private static String octal(int permissions) {
        return String.format("%04o", permissions & 07777);
    }

    private static String flag(boolean on) {
        return on ? "yes" : "";
    }
}
