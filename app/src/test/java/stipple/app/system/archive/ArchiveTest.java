package stipple.app.system.archive;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Map;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class ArchiveTest extends FileFixture {
    /** Each member is "name=text", "name>target" for a symbolic link, or "name<original" for a hard one. */
    private static byte[] tar(String... members) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (TarArchiveOutputStream out = new TarArchiveOutputStream(bytes, "UTF-8")) {
            out.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
            for (String member : members) {
                String[] parts = member.split("[=<>]", 2);
                char kind = member.charAt(parts[0].length());
                TarArchiveEntry entry =
                        new TarArchiveEntry(parts[0], (byte) (kind == '=' ? '0' : kind == '<' ? '1' : '2'), true);
                byte[] text = kind == '=' ? parts[1].getBytes(StandardCharsets.UTF_8) : new byte[0];
                if (kind != '=') entry.setLinkName(parts[1]);
                entry.setSize(text.length);
                out.putArchiveEntry(entry);
                out.write(text);
                out.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    private static byte[] zip(String name, byte[] contents) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes)) {
            out.setComment("kept");
            out.putNextEntry(new ZipEntry(name));
            out.write(contents);
            out.putNextEntry(new ZipEntry("other"));
            out.write('x');
        }
        return bytes.toByteArray();
    }

    @Test
    void compressedFilesOpenAndSave() throws IOException {
        for (Map.Entry<String, String> format :
                Map.of("a.c.xz", "fd377a", "a.c.bz2", "425a68").entrySet()) {
            String name = format.getKey();
            run("(find-file \"" + name + "\") (insert \"é\\n\") (save-buffer) (kill-buffer) (find-file \"" + name
                    + "\")");
            check("(list major-mode (buffer-string))", "(c-mode \"é\n\")");
            assertTrue(hexOf(name).replace(" ", "").startsWith(format.getValue()));
            Files.write(
                    directory.resolve("cut" + name), Arrays.copyOf(Files.readAllBytes(directory.resolve(name)), 30));
            check("(condition-case nil (find-file \"cut" + name + "\") (file-error 'refused))", "refused");
        }
    }

    @Test
    void savingAMemberWritesItsArchive() throws IOException {
        try (GZIPOutputStream out = new GZIPOutputStream(Files.newOutputStream(directory.resolve("a.tgz")))) {
            out.write(tar("d/Makefile=all:\n", "é" + "x".repeat(120) + "=second", "again<d/Makefile"));
        }
        run("(find-file \"a.tgz\")");
        editor.keys("RET");
        check("(list (buffer-name) (and (derived-mode-p 'makefile-mode) t))", "(\"Makefile (a.tgz)\" t)");
        run(
                "(kill-buffer \"a.tgz\") (insert (make-string 600 ?#)) (save-buffer) (kill-buffer) (kill-buffer \"a.tgz\") (find-file \"a.tgz\")");
        editor.keys("n");
        check("(list (char-after) (mouse-on-link-p (point)) (buffer-modified-p))", "(233 t nil)");
        editor.keys("m m X out RET");
        assertEquals("#".repeat(600) + "all:\n", read("out/again"));
        assertEquals("second", read("out/é" + "x".repeat(120)));
        assertFalse(exists("out/d"));
        editor.keys("U g M-< C copy RET");
        assertEquals(read("out/again"), read("copy"));
        check(
                "(write-file \"b.tar\") (fundamental-mode) (list (buffer-modified-p) (buffer-substring 1 11))",
                "(nil \"d/Makefile\")");
        assertTrue(hexOf("b.tar").replace(" ", "").startsWith("642f4d"));
    }

    @Test
    void archivesNest() throws IOException {
        Files.write(directory.resolve("a.jar"), zip("lib/in.tar", tar("note=old")));
        run("(find-file \"a.jar\")");
        editor.keys("RET RET n e w C-x C-s x");
        check("(revert-buffer t t) (buffer-string)", "\"newold\"");
        try (ZipFile saved = new ZipFile(directory.resolve("a.jar").toFile())) {
            assertEquals("kept", saved.getComment());
            assertEquals('x', saved.getInputStream(saved.getEntry("other")).read());
            Archive inner = new TarArchive(
                    saved.getInputStream(saved.getEntry("lib/in.tar")).readAllBytes());
            assertEquals("newold", new String(inner.read(inner.members.get(0), () -> {}), StandardCharsets.UTF_8));
        }
    }

    @Test
    void nothingIsExtractedToOutsideTheFolder() throws IOException {
        Files.createDirectories(directory.resolve("out"));
        Files.createSymbolicLink(directory.resolve("out/door"), directory);
        Files.write(
                directory.resolve("a.tar"),
                tar(
                        "../up=x",
                        directory + "/whole=x",
                        "a/../../up=x",
                        "door/up=x",
                        "l>..",
                        "abs>" + directory,
                        "here>.",
                        "chain>here/..",
                        "here/through=x",
                        "hard<../a.tar",
                        "~/home=ok",
                        "sub/fine>../here"));
        check(
                "(find-file \"a.tar\") (mapcar (lambda (why) (file-name-nondirectory (car (split-string why \":\")))) (archive-extract-to-directory \"out\"))",
                "(\"up\" \"whole\" \"up\" \"up\" \"l\" \"abs\" \"chain\" \"through\" \"hard\")");
        check("(directory-files \".\" nil \"^[^.]\")", "(\"a.tar\" \"out\")");
        assertEquals("ok", read("out/~/home"));
        assertTrue(Files.isSymbolicLink(directory.resolve("out/sub/fine")));
    }

    @Test
    void statedSizesAreNotTrusted() throws IOException {
        byte[] bomb = zip("big", new byte[100_000]);
        int size = new String(bomb, StandardCharsets.ISO_8859_1).indexOf("PK\1\2") + 24;
        bomb[size + 2] = 0;
        Files.write(directory.resolve("a.zip"), bomb);
        check(
                "(find-file \"a.zip\") (archive-extract-to-directory \"out\")",
                "(\"big: The member is larger than the archive says\")");
        check("(directory-files \"out\")", "(\".\" \"..\" \"other\")");
        bomb[size + 3] = 0x7f;
        Files.write(directory.resolve("b.zip"), bomb);
        check(
                "(find-file \"b.zip\") (advice-add 'yes-or-no-p :override #'ignore) (archive-extract-to-directory \"out\")",
                "ERROR (user-error \"Nothing extracted\")");
    }

    @Test
    void aDamagedArchiveKeepsItsBytes() throws IOException {
        for (String name : new String[] {"a.tar", "a.zip"}) {
            write(name, "not an archive");
            check(
                    "(find-file \"" + name + "\") (list major-mode (buffer-string))",
                    "(fundamental-mode \"not an archive\")");
        }
    }
}
