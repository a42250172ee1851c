package stipple.app.develop.vc;

import com.github.difflib.algorithm.Change;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import stipple.app.kit.diff.Hunk;
import stipple.app.kit.diff.LineChanges;
import stipple.app.kit.diff.TextLines;
import stipple.core.buffer.Buffer;
import stipple.core.file.coding.CodingSystems;
import stipple.core.file.io.StyledFiles;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.value.LispError;
import stipple.core.text.Rope;
import stipple.core.text.coding.Coding;
import stipple.core.text.coding.LineEnd;
import stipple.core.text.coding.TextDecoder;
import stipple.core.text.coding.TextEncoder;

/** The runs of lines in which a buffer's text differs from the bytes that the repository has. Lines count from zero. */
final class FileHunks {
    private final byte[] base;
    private final Coding coding;
    private final Rope old;
    private final Rope text;
    private final List<String> oldLines;
    private final List<String> lines;

    /** The repository may keep other line ends than the file has, so those of the base are found from it. */
    FileHunks(byte[] base, Coding fileCoding, Rope text) {
        TextDecoder.Decoded decoded = TextDecoder.decode(base, fileCoding.with(LineEnd.UNDECIDED));
        boolean keepsReturns = text.toString().contains("\r\n");
        if (keepsReturns) decoded = TextDecoder.decode(base, fileCoding.with(LineEnd.UNIX));
        this.base = base;
        this.text = text;
        coding = decoded.coding().orElse(LineEnd.UNIX);
        old = decoded.text();
        oldLines = TextLines.of(old.toString());
        lines = TextLines.of(text.toString());
    }

    static Coding codingOf(Buffer buffer) {
        return buffer.isTrue(CodingSystems.BUFFER_CODING)
                ? CodingSystems.of(buffer.value(CodingSystems.BUFFER_CODING))
                : Coding.UTF_8;
    }

    /** Whether the buffer's lines are the lines of its file. */
    static boolean suits(Buffer buffer) {
        Coding coding = codingOf(buffer);
        VisitedFile file = VisitedFile.of(buffer);
        String name = Objects.requireNonNullElse(VisitedFile.nameOf(buffer), "");
        return !coding.isBinary()
                && !coding.isUtf16()
                && !coding.hasShiftStates()
                && coding.lineEnd() != LineEnd.MAC
                && file.view() == null
                && !file.isPartial()
                && !StyledFiles.isStyled(name)
                && !name.matches("(?s).*\\.(gz|bz2|xz|zst|lz|lzma|Z|gpg)");
    }

    /** The buffer position at which a line starts. */
    static long position(Rope text, int line) {
        return 1 + (line == 0 ? 0 : line > text.newlineCount() ? text.length() : text.indexAfterNewline(line));
    }

    List<Change> changes() {
        return LineChanges.between(oldLines, lines);
    }

    /** Where the start of a line was in the base. Inside a change, it is that one's start, or with {@code late} its end. */
    long oldBoundary(long line, boolean late) {
        long shift = 0;
        for (Change change : changes()) {
            if (late ? line <= change.startRevised : line < change.startRevised) break;
            if (line < change.endRevised) return late ? change.endOriginal : change.startOriginal;
            shift = (long) change.endOriginal - change.endRevised;
        }
        return Math.min(line + shift, oldLines.size());
    }

    /** The text that the change replaced. */
    Rope oldText(Change change) {
        return linesOf(old, change.startOriginal, change.endOriginal);
    }

    private static Rope linesOf(Rope whole, int from, int to) {
        return whole.slice(position(whole, from) - 1, position(whole, to) - 1);
    }

    String unified(List<Change> changes) {
        StringBuilder patch = new StringBuilder();
        for (Hunk hunk : Hunk.of(changes, oldLines, lines, 0)) patch.append(hunk.unified());
        return patch.toString();
    }

    /** The base with these changes made, and every other byte as it was. */
    byte[] baseWith(List<Change> changes) {
        List<String> stored = TextLines.of(new String(base, StandardCharsets.ISO_8859_1));
        if (stored.size() != oldLines.size())
            throw LispError.userError("The lines of this file cannot be staged one by one");
        StringBuilder result = new StringBuilder();
        int next = 0;
        for (Change change : changes) {
            stored.subList(next, change.startOriginal).forEach(result::append);
            Rope fresh = linesOf(text, change.startRevised, change.endRevised);
            if (TextEncoder.firstUnencodable(fresh, coding) >= 0)
                throw LispError.userError("This hunk cannot be written in " + coding.name());
            result.append(new String(TextEncoder.encode(fresh, coding.unsigned()), StandardCharsets.ISO_8859_1));
            next = change.endOriginal;
        }
        stored.subList(next, stored.size()).forEach(result::append);
        return withSignatureFirst(result.toString()).getBytes(StandardCharsets.ISO_8859_1);
    }

    /** A byte order mark belongs to the file, not to the line that happened to be first. */
    private String withSignatureFirst(String bytes) {
        String mark = "\u00ef\u00bb\u00bf";
        if (!coding.signature() || bytes.startsWith(mark)) return bytes;
        return mark + bytes.replaceFirst("(?md)^" + mark, "");
    }
}
