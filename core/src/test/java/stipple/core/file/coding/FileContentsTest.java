package stipple.core.file.coding;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import stipple.core.testkit.FileFixture;

class FileContentsTest extends FileFixture {
    @Test
    void detectsUnmarkedUtf16AndSavesItSo() throws IOException {
        for (String coding : List.of("utf-16le", "utf-16be")) {
            Files.write(directory.resolve(coding), "café 漢\r\n".getBytes(coding));
            check(
                    "(find-file \"" + coding
                            + "\") (insert \"x\") (save-buffer) (list (buffer-string) buffer-file-coding-system)",
                    "(\"xcafé 漢\n\" " + coding + "-dos)");
            assertEquals(HexFormat.of().formatHex("xcafé 漢\r\n".getBytes(coding)), hexOf(coding));
        }
    }

    @Test
    void leavesSmallNumbersBinary() throws IOException {
        write("numbers", "a\0b\0 \0c\0\1\0d\0");
        check("(find-file \"numbers\") (buffer-size)", "12");
    }

    @Test
    void uncompressesGzipAndZlib() throws IOException {
        try (OutputStream gzip = new GZIPOutputStream(Files.newOutputStream(directory.resolve("gzip")));
                OutputStream zlib = new DeflaterOutputStream(Files.newOutputStream(directory.resolve("zlib")))) {
            gzip.write(new byte[] {'a', -1});
            zlib.write(new byte[] {'a', -1});
        }
        for (String name : List.of("gzip", "zlib"))
            check(
                    "(find-file-literally \"" + name
                            + "\") (list (zlib-decompress-region 1 6) (zlib-decompress-region 1 (point-max)) (append (buffer-string) nil))",
                    "(nil t (97 255))");
    }

    @Test
    void findsADirectoryThatExists() {
        check("(let ((default-directory \"/no/such/\")) (with-existing-directory default-directory))", "\"DIR/\"");
    }
}
