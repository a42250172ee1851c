package stipple.app.develop.vc.backend;

import static stipple.app.develop.vc.backend.Program.named;
import static stipple.app.develop.vc.backend.Program.when;
import static stipple.app.develop.vc.backend.Program.words;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Program.Output;
import stipple.core.lisp.value.LispError;
import stipple.core.os.NativeText;

/** The back end for Mercurial. Its branches are bookmarks, and its stashes are shelves. */
public final class Mercurial extends MercurialQueries {
    public Mercurial(Program hg, Settings settings, AtomicBoolean isKnownSafe) {
        super(hg, settings, isKnownSafe);
    }

    private void change(Object... parts) {
        feed("", parts);
    }

    private void feed(String input, Object... parts) {
        hg.check(hg.run(PLAIN, hg.offered(parts), NativeText.encode(input)));
    }

    @Override
    public void create() {
        change("init");
    }

    @Override
    public void register(List<String> paths) {
        change("add", literal(paths));
    }

    @Override
    public void commit(Commit commit) {
        if (commit.signOff() || commit.skipHooks())
            throw LispError.userError("Mercurial has no Sign-Off and no No-Verify");
        List<String> paths = commit.paths();
        if (mergeMessage() != null) paths = List.of();
        else if (paths.isEmpty()) throw noStaging();
        feed(
                commit.message(),
                "commit",
                "--logfile=-",
                when(commit.author() != null, "--user=" + commit.author()),
                when(commit.date() != null, "--date=" + commit.date()),
                when(commit.amend(), "--amend"),
                when(!paths.isEmpty(), "--addremove"),
                literal(paths));
    }

    @Override
    public void reword(String message) {
        feed(message, "commit", "--logfile=-", "--amend", "--exclude=re:.");
    }

    @Override
    public void revert(String path) {
        change("revert", "--no-backup", "--rev=.", literal(path));
    }

    @Override
    public void delete(String path) {
        change("remove", "--force", literal(path));
    }

    @Override
    public void rename(String path, String newPath) {
        // With "path:" it would want a directory to move into. A name that starts so is no pattern either.
        change("rename", "--", "./" + path, "./" + newPath);
    }

    @Override
    public void markResolved(List<String> paths) {
        change("resolve", "--mark", literal(paths));
    }

    @Override
    public boolean markResolvedUnasked(String path) {
        return ask("resolve", "--mark", literal(path)).status() == 0;
    }

    private static LispError noStaging() {
        return LispError.userError("Mercurial has no staging area; commit whole files with C-x v v");
    }

    @Override
    public void stage(String path, byte[] text) {
        throw noStaging();
    }

    @Override
    public void unstage(List<String> paths) {
        throw noStaging();
    }

    @Override
    public void createTag(String name) {
        change("tag", named(name));
    }

    @Override
    public void createBranch(String name, @Nullable String start) {
        change("bookmark", ifNamed(start), named(name));
        if (start != null) switchTo(name);
    }

    @Override
    public void switchTo(String revision) {
        change("update", "--rev=" + named(revision));
    }

    @Override
    public void stash(String description, List<String> paths, boolean keepChanges) {
        change(
                "shelve",
                when(!description.isEmpty(), "--message=" + description),
                when(keepChanges, "--keep"),
                literal(paths));
    }

    @Override
    public void applyStash(String name, boolean drop) {
        change("unshelve", when(!drop, "--keep"), "--name=" + name);
    }

    @Override
    public void dropStash(String name) {
        change("shelve", "--delete", named(name));
    }

    @Override
    public byte[] transferLog(boolean incoming, @Nullable String place) {
        Output found = hg.run(
                PLAIN,
                hg.offered(
                        incoming ? "incoming" : "outgoing",
                        "--quiet",
                        "--newest-first",
                        BRIEF.get(1),
                        place == null ? List.of() : named(place)),
                NO_INPUT);
        return found.status() == 1 ? new byte[0] : hg.check(found).bytes();
    }

    @Override
    public List<String> transferArguments(Transfer transfer, @Nullable String revision) {
        return switch (transfer) {
            case PULL -> List.of("pull", "--update", MARKERS);
            case PUSH -> List.of("push");
            case MERGE -> words("merge", MARKERS, ifNamed(revision));
        };
    }
}
