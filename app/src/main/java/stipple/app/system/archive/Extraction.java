package stipple.app.system.archive;

import static stipple.core.file.system.FileOperations_Calls.makeDirectory;

import java.io.IOException;
import java.nio.file.LinkOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import stipple.core.buffer.Prompts;
import stipple.core.file.system.FileNames;
import stipple.core.lisp.runtime.Lisp;
import stipple.core.lisp.value.LispError;
import stipple.core.os.FileErrors;
import stipple.core.os.FileStatus;
import stipple.core.os.FileSystems;
import stipple.core.os.NewFile;

/** Writes members into a folder, and never outside it: no name may climb, and no link is followed or may lead out. */
final class Extraction {
    private static final long SUSPECT_BYTES = 256 << 20;
    private static final int SUSPECT_RATIO = 100;

    private final Lisp lisp;
    private final FileSystems files;
    private final Prompts prompts;

    Extraction(Lisp lisp, FileSystems files, Prompts prompts) {
        this.lisp = lisp;
        this.files = files;
        this.prompts = prompts;
    }

    /** Returns the members that were left out, each with the reason. The folder's name ends with a slash. */
    List<String> extract(Archive archive, List<Member> members, String folder, long packedBytes) {
        double total = members.stream()
                .mapToDouble(member -> archive.original(member).size())
                .sum();
        if (total > SUSPECT_BYTES
                && total / SUSPECT_RATIO > packedBytes
                && !prompts.yesOrNoP("This small archive expands to " + (long) (total / 1e6) + " MB; extract anyway? "))
            throw LispError.userError("Nothing extracted");
        makeDirectory(lisp, folder, true);
        List<String> skipped = new ArrayList<>();
        Set<String> made = new HashSet<>();
        for (Member member : members) {
            lisp.pollQuit();
            try {
                place(archive, member, folder, made);
            } catch (IOException failure) {
                skipped.add(member.name() + ": " + FileErrors.reason(failure));
            }
        }
        return skipped;
    }

    private void place(Archive archive, Member member, String folder, Set<String> made) throws IOException {
        List<String> steps = steps(member.name());
        if (steps.contains("..")
                || member.name().startsWith("/")
                || member.name().contains("\0")
                || !files.remotePrefix(folder + String.join("/", steps)).equals(files.remotePrefix(folder)))
            throw new IOException("Its name leads outside the folder");
        if (member.type() == 'd') {
            enter(folder, steps);
            return;
        }
        Member source = archive.original(member);
        if (steps.isEmpty() || (source.type() != '-' && source.type() != 'l'))
            throw new IOException("It is not an ordinary file");
        if (source.type() == 'l' && !staysInside(source.link(), steps.size() - 1))
            throw new IOException("It links to outside the folder");
        String target = enter(folder, steps.subList(0, steps.size() - 1)) + steps.get(steps.size() - 1);
        if (files.isTaken(target)
                && !made.contains(target)
                && !prompts.yOrNP("File " + target + " exists; overwrite? "))
            throw new IOException("It exists already");
        made.add(target);
        if (source.type() == 'l') {
            files.delete(target);
            files.makeSymbolicLink(target, source.link());
        } else {
            write(archive, source, target);
        }
    }

    /** Replaces whatever has the name, even a link, and only once the member has proved whole. */
    void write(Archive archive, Member member, String target) throws IOException {
        String draft = FileNames.parentOf(target) + ".extracting-" + Long.toHexString(System.nanoTime());
        boolean isDone = false;
        try {
            try (NewFile file = files.create(draft, (member.permissions() & 0077) == 0)) {
                archive.copy(member, file.out(), lisp::pollQuit);
            }
            int usual = files.status(draft).permissions();
            files.setModes(draft, member.permissions() & (usual | (usual & 0444) >> 2));
            files.setTimes(draft, member.modified(), null);
            files.rename(draft, target);
            isDone = true;
        } finally {
            if (!isDone) files.delete(draft);
        }
    }

    private String enter(String folder, List<String> steps) throws IOException {
        StringBuilder path = new StringBuilder(folder);
        for (String step : steps) {
            String name = path.append(step).toString();
            FileStatus status = files.find(name, LinkOption.NOFOLLOW_LINKS);
            if (status == null) files.makeDirectory(name, false);
            else if (!status.isDirectory())
                throw new IOException(step + (status.isLink() ? " is a link" : " is not a folder"));
            path.append('/');
        }
        return path.toString();
    }

    /** Only at its start may a link climb: after another link, ".." could lead anywhere. */
    private static boolean staysInside(String link, int depth) {
        List<String> steps = steps(link);
        int climbs = Collections.frequency(steps, "..");
        return !link.isEmpty()
                && !link.startsWith("/")
                && !link.contains("\0")
                && climbs <= depth
                && steps.lastIndexOf("..") == climbs - 1;
    }

    private static List<String> steps(String name) {
        return Stream.of(name.split("/", -1))
                .filter(step -> !step.isEmpty() && !step.equals("."))
                .toList();
    }
}
