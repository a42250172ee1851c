package stipple.app.system.archive;

import static stipple.core.buffer.properties.TextProperties_Calls.addTextProperties;
import static stipple.core.lisp.value.Values.T;
import static stipple.core.lisp.value.Values.list;

import java.io.IOException;
import java.nio.file.attribute.FileTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.EditPath;
import stipple.core.file.io.VisitedFile;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.lisp.value.LispString;
import stipple.core.lisp.value.LispStringBuilder;
import stipple.core.lisp.value.Restore;
import stipple.core.os.FileStatus;

/** The archive that a buffer lists in place of its bytes: a line for each member. */
final class ArchiveListing {
    @Nullable
    Archive archive;

    final Set<Integer> marked = new HashSet<>();

    static ArchiveListing of(Buffer buffer) {
        return buffer.attachment(ArchiveListing.class, unused -> new ArchiveListing());
    }

    Archive archive() {
        if (archive == null) throw LispError.userError("This buffer does not list an archive");
        return archive;
    }

    /** Takes the bytes as the archive, which is a tar file unless {@code isZip}. */
    void load(byte[] data, boolean isZip) throws IOException {
        archive = isZip ? new ZipArchive(data) : new TarArchive(data);
    }

    Member memberAtPoint(Buffer buffer) {
        long line = buffer.rope().newlinesBefore(buffer.point() - 1);
        if (line >= archive().members.size()) throw LispError.userError("No member on this line");
        return archive().members.get((int) line);
    }

    void print(Lisp lisp, Buffer buffer) {
        DateTimeFormatter dates =
                DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT).withZone(ZoneId.systemDefault());
        int ownerWidth = Math.min(
                24,
                archive().members.stream()
                        .mapToInt(member -> member.owner().length())
                        .max()
                        .orElse(0));
        LispStringBuilder text = new LispStringBuilder();
        record Name(long start, long end, boolean isDirectory) {}
        List<Name> names = new ArrayList<>();
        for (Member member : archive().members) {
            lisp.pollQuit();
            long millis = Math.max(0, Math.min(member.modified().toMillis(), 253_402_000_000_000L));
            String facts = String.format(
                    Locale.ROOT,
                    "%c%c%s %s%s%9d %s ",
                    marked.contains(member.index()) ? '*' : ' ',
                    member.type(),
                    FileStatus.permissionText(member.permissions()),
                    member.owner(),
                    " ".repeat(Math.max(0, ownerWidth - member.owner().length())),
                    member.size(),
                    dates.format(FileTime.fromMillis(millis).toInstant()));
            text.append(LispString.of(oneLine(facts)));
            long start = text.length() + 1L;
            text.append(LispString.of(oneLine(member.name())));
            names.add(new Name(start, text.length() + 1L, member.type() == 'd'));
            text.append(LispString.of(
                    (member.link().isEmpty() ? "" : (member.type() == 'h' ? " == " : " -> ") + oneLine(member.link()))
                            + "\n"));
        }
        long line = buffer.rope().newlinesBefore(buffer.point() - 1);
        show(lisp, buffer, text.build());
        Object link = list(lisp.intern("mouse-face"), lisp.intern("highlight"), lisp.intern("follow-link"), T);
        Object folder = list(
                lisp.intern("face"),
                lisp.intern("font-lock-function-name-face"),
                lisp.intern("mouse-face"),
                lisp.intern("highlight"));
        silently(
                lisp,
                buffer,
                () -> names.forEach(name ->
                        addTextProperties(lisp, name.start(), name.end(), name.isDirectory() ? folder : link, buffer)));
        buffer.setPoint(buffer.lineStart(1, Math.min(line, archive().members.size())));
    }

    static void show(Lisp lisp, Buffer buffer, LispString text) {
        buffer.widen();
        silently(lisp, buffer, () -> buffer.replace(1, buffer.end(), text));
    }

    /** Changes the text without that counting as a change to the file. */
    static void silently(Lisp lisp, Buffer buffer, Runnable change) {
        boolean wasModified = buffer.isModified();
        try (Restore writable = lisp.bind(EditPath.INHIBIT_READ_ONLY, T);
                Restore unlocked = VisitedFile.of(buffer).reading()) {
            change.run();
        }
        buffer.contents().setModified(wasModified);
    }

    private static String oneLine(String name) {
        return name.replace("\n", "\\n");
    }
}
