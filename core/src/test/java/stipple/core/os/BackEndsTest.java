package stipple.core.os;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import stipple.core.os.local.LocalFiles;
import stipple.core.testkit.FileFixture;

class BackEndsTest extends FileFixture {
    private static final String HOST = "/far:me@host:";

    private final List<Launch> launches = new ArrayList<>();

    /** It refuses every program, after noting it. */
    private BackEnd backEndOf(FileSystem files) {
        Launcher launcher = new Launcher() {
            @Override
            public Process start(Launch launch) throws IOException {
                launches.add(launch);
                throw new IOException("Refused");
            }

            @Override
            public String find(String program, String directory) {
                return "/far/bin/" + program;
            }
        };
        return new BackEnd() {
            @Override
            public FileSystem files() {
                return files;
            }

            @Override
            public Launcher launcher() {
                return launcher;
            }
        };
    }

    /** The files of one directory, in memory. */
    private static final class MemoryFiles implements FileSystem {
        final Map<String, byte[]> contents = new TreeMap<>();

        @Override
        public FileStatus status(String name, LinkOption... options) throws IOException {
            boolean isRoot = Names.withoutEndSlashes(name).equals(HOST);
            FileTime time = FileTime.fromMillis(1000);
            return new FileStatus(
                    isRoot ? 040755 : 0100644,
                    1,
                    0,
                    0,
                    isRoot ? 0 : bytesOf(name).length,
                    time,
                    time,
                    time,
                    name.hashCode(),
                    0);
        }

        @Override
        public void checkAccess(String name, AccessMode access) throws IOException {
            status(name);
        }

        @Override
        public @Nullable String linkTarget(String name) {
            return null;
        }

        @Override
        public List<DirectoryEntry> list(String name, Runnable poll) throws IOException {
            List<DirectoryEntry> entries = new ArrayList<>();
            for (String file : contents.keySet())
                entries.add(new DirectoryEntry(file.substring(HOST.length() + 1), status(file), null));
            return entries;
        }

        @Override
        public OpenFile open(String name) throws IOException {
            return OpenFile.of(bytesOf(name), stamp(name));
        }

        @Override
        public String remotePrefix(String name) {
            return HOST;
        }

        @Override
        public FileStamp write(SafeWrite how, Contents source) throws IOException {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            source.writeTo(bytes);
            byte[] old = contents.put(how.target(), bytes.toByteArray());
            if (old != null && how.backupName() != null) contents.put(how.backupName(), old);
            return stamp(how.target());
        }

        private byte[] bytesOf(String name) throws IOException {
            byte[] bytes = contents.get(name);
            if (bytes == null) throw new NoSuchFileException(name);
            return bytes;
        }
    }

    private MemoryFiles mount() {
        MemoryFiles files = new MemoryFiles();
        files.contents.put(HOST + "/f", new byte[] {'o'});
        editor.lisp.service(BackEnds.class).register(":", "/far:", () -> backEndOf(files));
        return files;
    }

    @Test
    void aBackEndIsNotMadeUntilItsNameIsUsed() throws IOException {
        List<String> made = new ArrayList<>();
        editor.lisp.service(BackEnds.class).register(":", "/far:", () -> {
            made.add("far");
            return backEndOf(new MemoryFiles());
        });
        check("(file-exists-p \"/near:x\")", "nil");
        assertEquals(List.of(), made);
        check("(file-exists-p \"/far:me@host:/\")", "t");
        assertEquals(List.of("far"), made);
    }

    @Test
    void aDistantFileIsVisitedAndSaved() throws IOException {
        MemoryFiles files = mount();
        check(
                "(find-file \"/far:me@host:/x/../../f\") (insert \"n\") (save-buffer) (list buffer-file-name (buffer-modified-p) (directory-files \".\") (make-auto-save-file-name))",
                "(\"/far:me@host:/f\" nil (\".\" \"..\" \"f\" \"f~\") \"DIR/.local/state/stipple/auto-save/#!far:me@host:!f#\")");
        assertEquals("no", new String(files.bytesOf(HOST + "/f"), StandardCharsets.UTF_8));
    }

    @Test
    void aDistantNameHasParts() throws IOException {
        mount();
        check(
                "(mapcar (lambda (part) (file-remote-p \"/far:me@host:/f\" part)) '(nil method user host localname))",
                "(\"/far:me@host:\" \"far\" \"me\" \"host\" \"/f\")");
        check(
                "(list (file-name-quote \"/far:me@host:/f\") (unhandled-file-name-directory \"/far:me@host:/\"))",
                "(\"/far:me@host:/:/f\" nil)");
    }

    @Test
    void filesAreCopiedBetweenBackEnds() throws IOException {
        mount();
        run(
                "(copy-file \"/far:me@host:/f\" \"here\") (let ((temporary-file-directory default-directory)) (rename-file (file-local-copy \"/far:me@host:/f\") \"copy\"))");
        assertEquals("oo", read("here") + read("copy"));
    }

    @Test
    void onlyTheFileFunctionsRunProgramsThere() throws IOException {
        mount();
        check(
                "(setq default-directory \"/far:me@host:/\") (list (executable-find \"p\" t) (call-process \"true\"))",
                "(\"/far/bin/p\" 0)");
        run(
                "(ignore-errors (process-file \"a\")) (ignore-errors (start-file-process-shell-command \"n\" nil \"b\")) (ignore-errors (make-process :name \"n\" :command '(\"c\") :file-handler t))");
        assertEquals(
                List.of(List.of("a"), List.of("/bin/sh", "-c", "b"), List.of("c")),
                launches.stream().map(Launch::words).toList());
    }

    @Test
    void theLocalBackEndCanBeConfined() throws IOException {
        write("in/f", "x");
        write("out", "secret");
        FileSystem local = new LocalFiles();
        editor.lisp.service(BackEnds.class).replaceLocal(backEndOf(new Dispatcher() {
            @Override
            protected FileSystem route(String name) throws IOException {
                if (!name.startsWith(directory + "/in")) throw new AccessDeniedException(name);
                return local;
            }
        }));
        check("(list (file-exists-p \"in/f\") (file-exists-p \"out\"))", "(t nil)");
        check(
                "(mapcar (lambda (form) (condition-case e (eval form) (error (car e)))) '((delete-file \"out\") (rename-file \"in/f\" \"out\" t) (write-region \"y\" nil \"out\") (insert-file-contents \"out\") (let ((default-directory (expand-file-name \"in/\"))) (call-process \"true\"))))",
                "(file-error file-error file-error file-error file-error)");
        assertEquals("secret", read("out"));
    }

    @Test
    void aWalkEndsOnALoopOfLinks() throws IOException {
        write("a/b/f", "");
        check(
                "(make-symbolic-link \"..\" \"a/b/up\") (make-symbolic-link \"self\" \"a/self\") (directory-files-recursively \"a\" \"\" t nil t)",
                "(\"a/b/up\" \"a/b/f\" \"a/b\" \"a/self\")");
    }

    @Test
    void aWalkCanBeQuit() throws IOException {
        write("a/b/f", "");
        write("a/c/f", "");
        check(
                "(let (entered) (condition-case nil (directory-files-recursively \"a\" \"\" nil (lambda (name) (push name entered) (setq quit-flag t))) (quit entered)))",
                "(\"a/b\")");
    }

    @Test
    void namesAreSpeltInTheirCodingSystem() throws IOException {
        check(
                "(let ((file-name-coding-system 'latin-1)) (make-directory \"é\") (write-region \"x\" nil \"é/ü\") (write-region \"y\" nil \"日\") (list (directory-files \"é\") (let ((default-directory (expand-file-name \"é/\"))) (shell-command-to-string \"cat *\"))))",
                "((\".\" \"..\" \"ü\") \"x\")");
        check("(list (file-exists-p \"é\") (file-exists-p \"\\351/\\374\") (file-exists-p \"日\"))", "(nil t t)");
    }
}
