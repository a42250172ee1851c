package stipple.app.system.dired;

import static stipple.app.system.dired.DiredBuffers.KEY;
import static stipple.app.system.dired.DiredLines_Calls.diredCurrentDirectory;
import static stipple.core.edit.mark.MarkRings_Calls.pushMark;
import static stipple.core.file.system.FileQueries_Calls.fileDirectoryP;
import static stipple.core.lisp.value.Values.NIL;
import static stipple.core.loop.Messages_Calls.message;
import static stipple.core.loop.PrefixArguments_Calls.prefixNumericValue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.core.buffer.Buffer;
import stipple.core.buffer.Buffers;
import stipple.core.declare.Command;
import stipple.core.declare.Defun;
import stipple.core.declare.Feature;
import stipple.core.declare.Opt;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;

/** The listings of subdirectories within a buffer, and taking lines out of it. */
@Feature("dired-aux")
final class DiredSubdirectories {
    private final Lisp lisp;
    private final Buffers buffers;
    private final FileNames names;
    private final DiredLines lines;
    private final DiredBuffers listings;
    private final ListingText text;

    DiredSubdirectories(
            Lisp lisp, Buffers buffers, FileNames names, DiredLines lines, DiredBuffers listings, ListingText text) {
        this.lisp = lisp;
        this.buffers = buffers;
        this.names = names;
        this.lines = lines;
        this.listings = listings;
        this.text = text;
    }

    /** Move to the listing of DIRECTORY, by default this line's, further down in this buffer. Insert it if it is not there. */
    @Command(keys = KEY + "i")
    void diredMaybeInsertSubdir(@Nullable String directory) {
        String name = subdirectory(directory);
        if (lines.subdirectories().contains(name)) enter(name);
        else DiredSubdirectories_Calls.diredInsertSubdir(lisp, name);
    }

    /** List the subdirectory DIRECTORY, by default this line's, further down in this buffer, and move there. */
    @Command
    void diredInsertSubdir(@Nullable String directory) {
        String name = subdirectory(directory);
        text.namesIn(name);
        lines.subdirectories().add(name);
        listings.refresh(Map.of());
        enter(name);
    }

    /** Take the listing of the subdirectory at point out of the buffer. */
    @Command
    void diredKillSubdir() {
        if (!lines.subdirectories().remove(diredCurrentDirectory(lisp)))
            throw LispError.userError("Attempt to kill top level directory");
        listings.refresh(Map.of());
    }

    /** Take the listings of the directories below DIRECTORY out of the buffer. */
    @Command("DKill tree below directory: ")
    void diredKillTree(String directory) {
        String top = FileNames.fileNameAsDirectory(names.expand(directory));
        if (lines.subdirectories().removeIf(listed -> listed.startsWith(top) && !listed.equals(top)))
            listings.refresh(Map.of());
    }

    /** Move to the heading of DIRECTORY and return that position, or return nil if it is not listed. */
    @Command(value = "DGoto in situ directory: ", keys = KEY + "M-G")
    Object diredGotoSubdir(String directory) {
        Long start = lines.sections().get(FileNames.fileNameAsDirectory(names.expand(directory)));
        if (start == null) return NIL;
        buffers.current().setPoint(start + 2);
        return buffers.current().point();
    }

    /** Move to the heading of the COUNTth next listing, and return that position. If there is none, return nil with NO-ERROR. */
    @Feature("dired")
    @Command(value = "p", keys = KEY + "C-M-n")
    Object diredNextSubdir(long count, @Opt boolean noError) {
        List<String> listed = List.copyOf(lines.sections().keySet());
        long wanted = listed.indexOf(diredCurrentDirectory(lisp)) + count;
        if (wanted >= 0 && wanted < listed.size())
            return DiredSubdirectories_Calls.diredGotoSubdir(lisp, listed.get((int) wanted));
        if (noError) return NIL;
        throw LispError.userError((count > 0 ? "Last" : "First") + " directory");
    }

    /** Move to the heading of the COUNTth previous listing. NO-ERROR is as for `dired-next-subdir'. */
    @Command(value = "p", keys = KEY + "C-M-p")
    Object diredPrevSubdir(long count, @Opt boolean noError) {
        return DiredSubdirectories_Calls.diredNextSubdir(lisp, -count, noError);
    }

    /** Move to the heading of the listing COUNT directories up. */
    @Command(value = "p", keys = KEY + "C-M-u")
    void diredTreeUp(long count) {
        String directory = diredCurrentDirectory(lisp);
        for (long i = 0; i < count && !FileNames.parentOf(directory).equals(directory); i++)
            directory = FileNames.parentOf(directory);
        if (DiredSubdirectories_Calls.diredGotoSubdir(lisp, directory) == NIL)
            throw LispError.userError("Cannot go up to " + directory + " - not in this tree");
    }

    /** Move to the heading of the first listing below this directory. */
    @Command(keys = KEY + "C-M-d")
    void diredTreeDown() {
        String here = diredCurrentDirectory(lisp);
        DiredSubdirectories_Calls.diredGotoSubdir(
                lisp,
                lines.sections().keySet().stream()
                        .filter(listed -> listed.startsWith(here) && !listed.equals(here))
                        .findFirst()
                        .orElseThrow(() -> LispError.userError("At the bottom")));
    }

    /** Return the directory whose heading is on this line, or nil. */
    @Feature("dired")
    @Defun
    @Nullable
    String diredGetSubdir() {
        String directory = diredCurrentDirectory(lisp);
        return Objects.equals(lines.sections().get(directory), lines.current()) ? directory : null;
    }

    /** Return where the listing that point is in starts. */
    @Feature("dired")
    @Defun
    long diredSubdirMin() {
        return lines.sections()
                .getOrDefault(diredCurrentDirectory(lisp), buffers.current().begin());
    }

    /** Return where the listing that point is in ends. */
    @Feature("dired")
    @Defun
    long diredSubdirMax() {
        Buffer buffer = buffers.current();
        return lines.sections().values().stream()
                .filter(start -> start > buffer.point())
                .findFirst()
                .map(start -> start - 1)
                .orElse(buffer.end());
    }

    /** Take the marked lines out of the listing, or with PREFIX so many from point. On a subdirectory's heading, take that out. Return how many, which the message FORMAT shows unless it is empty. */
    @Command(value = "P", keys = KEY + "k")
    long diredDoKillLines(@Opt Object prefix, @Nullable String format) {
        if (lines.fileOn(lines.current()) == null
                && format == null
                && lines.subdirectories().contains(diredCurrentDirectory(lisp))) {
            DiredSubdirectories_Calls.diredKillSubdir(lisp);
            return 0;
        }
        long count = kill(prefix == NIL ? lines.markedWith(lines.mark()) : lines.chosen(prefix));
        if (!"".equals(format))
            message(
                    lisp,
                    Objects.requireNonNullElse(format, "Killed %d line%s."),
                    count,
                    DiredBatches.diredPluralS(count));
        return count;
    }

    /** Take this line out of the listing, or PREFIX lines from point. */
    @Command("P")
    void diredKillLine(@Opt Object prefix) {
        kill(lines.chosen(prefixNumericValue(lisp, prefix)));
    }

    private long kill(List<Long> chosen) {
        Buffer buffer = buffers.current();
        List<Long> killed = new ArrayList<>(chosen);
        Collections.reverse(killed);
        lines.edit(() -> killed.forEach(line -> buffer.delete(line, buffer.clamp(buffer.lineEnd(line) + 1))));
        return killed.size();
    }

    private String subdirectory(@Nullable String directory) {
        String name = FileNames.fileNameAsDirectory(
                names.expand(directory != null ? directory : lines.requireFileOn(lines.current())));
        if (!fileDirectoryP(lisp, name)
                || !name.startsWith(listings.ownDirectory())
                || name.equals(listings.ownDirectory())) throw LispError.userError(name + " is not a subdirectory");
        return name;
    }

    private void enter(String directory) {
        pushMark(lisp);
        for (long line : lines.all()) {
            if (!lines.requireFileOn(line).startsWith(directory)) continue;
            lines.moveTo(line);
            if (lines.isOperand(line)) return;
        }
    }
}
