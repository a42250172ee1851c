package stipple.core.os.local;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessMode;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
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

/** This machine's files. It may be used on any thread. */
public final class LocalFiles implements FileSystem {
    final NameSpelling spelling = new NameSpelling();
    private final KeptFiles kept = new KeptFiles();

    @Override
    public FileStatus status(String name, LinkOption... options) throws IOException {
        return Stat.of(path(name), options);
    }

    @Override
    public void checkAccess(String name, AccessMode access) throws IOException {
        Path path = path(name);
        path.getFileSystem().provider().checkAccess(path, access);
    }

    @Override
    public @Nullable String linkTarget(String name) {
        Path path = path(name);
        try {
            return Files.isSymbolicLink(path) ? spelling.nameOf(Files.readSymbolicLink(path)) : null;
        } catch (IOException gone) {
            return null;
        }
    }

    @Override
    public List<DirectoryEntry> list(String name, Runnable poll) throws IOException {
        List<DirectoryEntry> entries = new ArrayList<>();
        for (String own : names(name, poll)) {
            poll.run();
            String file = Names.child(name, own);
            try {
                FileStatus status = status(file, LinkOption.NOFOLLOW_LINKS);
                entries.add(new DirectoryEntry(own, status, status.isLink() ? linkTarget(file) : null));
            } catch (NoSuchFileException deletedMeanwhile) {
                // It is no longer in the directory.
            }
        }
        return entries;
    }

    @Override
    public List<String> names(String name, Runnable poll) throws IOException {
        List<String> names = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(path(name))) {
            for (Path entry : stream) {
                poll.run();
                names.add(spelling.nameOf(entry.getFileName()));
            }
        } catch (DirectoryIteratorException failure) {
            throw Objects.requireNonNull(failure.getCause());
        }
        return names;
    }

    @Override
    public OpenFile open(String name) throws IOException {
        Path path = path(name);
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (!attributes.isRegularFile()) throw new SpecialFileException(status(name));
        return kept.open(path, attributes, stampOf(attributes));
    }

    @Override
    public InputStream stream(String name) throws IOException {
        if (isDirectory(name)) throw new SpecialFileException(status(name));
        return new UnseekableStream(FileChannel.open(path(name)));
    }

    @Override
    public boolean exists(String name) {
        return Files.exists(path(name));
    }

    @Override
    public boolean isDirectory(String name) {
        return Files.isDirectory(path(name));
    }

    @Override
    public boolean isRegular(String name) {
        return Files.isRegularFile(path(name));
    }

    @Override
    public FileStamp stamp(String name) {
        try {
            return stampOf(Files.readAttributes(path(name), BasicFileAttributes.class));
        } catch (IOException unreachable) {
            return FileStamp.MISSING;
        }
    }

    @Override
    public String trueName(String name) throws IOException {
        return Names.resolved("", Names.unquoted(name), this::linkTarget);
    }

    @Override
    public String accountName(String name, int number, boolean isUser) {
        return Objects.requireNonNullElse(
                (isUser ? Accounts.USERS : Accounts.GROUPS).nameOf(Integer.toUnsignedLong(number)),
                Integer.toUnsignedString(number));
    }

    @Override
    public List<Long> space(String name) throws IOException {
        FileStore store = Files.getFileStore(path(name));
        return List.of(store.getTotalSpace(), store.getUnallocatedSpace(), store.getUsableSpace());
    }

    @Override
    public FileStamp write(SafeWrite how, Contents contents) throws IOException {
        if (how.isUnprotected()) new SafeWriter(how, spelling, kept).writeUnprotected(contents);
        else new SafeWriter(how, spelling, kept).write(contents);
        return stamp(how.target());
    }

    @Override
    public void backUp(SafeWrite how) throws IOException {
        new SafeWriter(how, spelling, kept).backUp();
    }

    @Override
    public @Nullable String interruptedWrite(SafeWrite how) {
        Path copy = new SafeWriter(how, spelling, kept).interruptedWrite();
        return copy == null ? null : spelling.nameOf(copy);
    }

    @Override
    public void writeAt(String name, long offset, Contents contents) throws IOException {
        try (FileChannel channel = FileChannel.open(path(name), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            // A pipe has no position.
            contents.writeTo(Channels.newOutputStream(offset == 0 ? channel : channel.position(offset)));
        }
    }

    @Override
    public void append(String name, boolean sync, Contents contents, LinkOption... options) throws IOException {
        Set<OpenOption> opening = new HashSet<>(Arrays.asList(options));
        opening.add(StandardOpenOption.APPEND);
        try (FileChannel channel = FileChannel.open(path(name), opening)) {
            long size = channel.size();
            try {
                contents.writeTo(Channels.newOutputStream(channel));
                if (sync) channel.force(false);
            } catch (IOException failure) {
                channel.truncate(size);
                throw failure;
            }
        }
    }

    @Override
    public NewFile create(String name, boolean isPrivate) throws IOException {
        Path path = path(name);
        FileChannel channel = isPrivate
                ? SafeWriter.createPrivate(path)
                : FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        return new NewFile() {
            @Override
            public OutputStream out() {
                return Channels.newOutputStream(channel);
            }

            @Override
            public void publishAs(String target) throws IOException {
                channel.force(true);
                channel.close();
                rename(name, target);
                SafeWriter.force(path(Names.parent(target)));
            }

            @Override
            public void close() throws IOException {
                channel.close();
            }
        };
    }

    @Override
    public void makeDirectory(String name, boolean isPrivate) throws IOException {
        if (isPrivate) Files.createDirectory(path(name), SafeWriter.ownerOnly("rwx"));
        else Files.createDirectory(path(name));
    }

    @Override
    public boolean delete(String name) throws IOException {
        return Files.deleteIfExists(path(name));
    }

    @Override
    public void rename(String name, String other) throws IOException {
        Files.move(path(name), path(other), StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void link(String name, String other) throws IOException {
        Files.createLink(path(other), path(name));
    }

    @Override
    public void makeSymbolicLink(String name, String target) throws IOException {
        Files.createSymbolicLink(path(name), NativePaths.of(spelling.toSystem(target)));
    }

    @Override
    public void setModes(String name, int permissions) throws IOException {
        FileAccess.setModes(path(name), permissions);
    }

    @Override
    public void setTimes(String name, FileTime modified, @Nullable FileTime accessed, LinkOption... options)
            throws IOException {
        Files.getFileAttributeView(path(name), BasicFileAttributeView.class, options)
                .setTimes(modified, accessed, null);
    }

    @Override
    public void setAccount(String name, String account, boolean isUser) throws IOException {
        UserPrincipalLookupService accounts = path(name).getFileSystem().getUserPrincipalLookupService();
        Files.setAttribute(
                path(name),
                isUser ? "posix:owner" : "posix:group",
                isUser ? accounts.lookupPrincipalByName(account) : accounts.lookupPrincipalByGroupName(account));
    }

    @Override
    public void copyAccess(String name, String other, boolean owner, boolean permissions) throws IOException {
        FileAccess access = FileAccess.of(path(name), status(name));
        if (owner) access.giveOwnerTo(path(other));
        if (permissions) access.givePermissionsTo(path(other));
    }

    private Path path(String name) {
        return spelling.path(name);
    }

    private static FileStamp stampOf(BasicFileAttributes attributes) {
        return new FileStamp(attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS), attributes.size());
    }

    /** The JDK's own stream over a file's channel asks for its position, which a pipe does not have. */
    private static final class UnseekableStream extends InputStream {
        private final FileChannel channel;

        UnseekableStream(FileChannel channel) {
            this.channel = channel;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            return channel.read(ByteBuffer.wrap(bytes, offset, length));
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }
}
