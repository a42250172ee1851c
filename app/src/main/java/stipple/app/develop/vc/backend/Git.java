package stipple.app.develop.vc.backend;

import static stipple.app.develop.vc.backend.Program.named;
import static stipple.app.develop.vc.backend.Program.when;
import static stipple.app.develop.vc.backend.Program.words;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stipple.app.develop.vc.backend.Program.Output;
import stipple.core.lisp.value.LispError;
import stipple.core.os.NativeText;

/** The back end for Git. */
public final class Git extends GitQueries {
    public Git(Program git, Settings settings) {
        super(git, settings);
    }

    private void change(Object... parts) {
        feed(NO_INPUT, git.offered(parts));
    }

    private Output feed(byte[] input, Object... parts) {
        return git.check(git.run(GitGuard.PLAIN, words(parts), input));
    }

    @Override
    public void create() {
        change("init", "--quiet");
    }

    @Override
    public void register(List<String> paths) {
        change("add", "--force", literal(paths));
    }

    @Override
    public void commit(Commit commit) {
        // Git takes no part of a merge by itself.
        String scope = commit.paths().isEmpty() || find("MERGE_HEAD") == null ? "--only" : "--include";
        feed(
                NativeText.encode(commit.message()),
                git.offered(
                        "commit",
                        "--quiet",
                        "--file=-",
                        when(commit.author() != null, "--author=" + commit.author()),
                        when(commit.date() != null, "--date=" + commit.date()),
                        when(commit.amend(), "--amend"),
                        when(commit.signOff(), "--signoff"),
                        when(commit.skipHooks(), "--no-verify"),
                        when(!commit.paths().isEmpty(), scope),
                        literal(commit.paths())));
    }

    @Override
    public void reword(String message) {
        feed(
                NativeText.encode(message),
                git.offered("commit", "--quiet", "--file=-", "--amend", "--only", "--allow-empty"));
    }

    @Override
    public void revert(String path) {
        if (find("HEAD:" + path) == null) change("rm", "--quiet", "--force", "--cached", literal(path));
        else change("checkout", "--quiet", "HEAD", literal(path));
    }

    @Override
    public void delete(String path) {
        change("rm", "--quiet", "--force", literal(path));
    }

    @Override
    public void rename(String path, String newPath) {
        change("mv", "--", path, newPath);
    }

    @Override
    public void markResolved(List<String> paths) {
        change("add", literal(paths));
    }

    @Override
    public boolean markResolvedUnasked(String path) {
        return !isConverted(path) && ask("add", literal(path)).status() == 0;
    }

    @Override
    public void stage(String path, byte[] text) {
        String entry = look("ls-files", "--stage", "-z", literal(path)).text();
        if (!entry.startsWith("100"))
            throw LispError.userError("Only an ordinary, registered file can be staged in part");
        String blob = feed(text, "hash-object", "-w", "--no-filters", "--stdin").line();
        feed(
                NativeText.encode(entry.substring(0, 6) + " " + blob + "\t" + path + "\0"),
                "update-index",
                "-z",
                "--index-info");
    }

    @Override
    public void unstage(List<String> paths) {
        // Without a path, it would also forget an unfinished merge.
        change("reset", "--quiet", literal(paths.isEmpty() ? List.of(".") : paths));
    }

    @Override
    public void createTag(String name) {
        change("tag", named(name));
    }

    @Override
    public void createBranch(String name, @Nullable String start) {
        change("checkout", "--quiet", "-b", named(name), ifNamed(start), "--");
    }

    @Override
    public void switchTo(String revision) {
        change("checkout", "--quiet", named(revision), "--");
    }

    @Override
    public void stash(String description, List<String> paths, boolean keepChanges) {
        if (changes(paths).values().stream().noneMatch(FileState::isChange))
            throw LispError.userError("There are no changes to stash");
        if (keepChanges)
            change(
                    "stash",
                    "store",
                    "--message=" + description,
                    feed(NO_INPUT, "stash", "create").line());
        else
            change(
                    "stash",
                    "push",
                    "--quiet",
                    when(!description.isEmpty(), "--message=" + description),
                    literal(paths));
    }

    @Override
    public void applyStash(String name, boolean drop) {
        change("stash", drop ? "pop" : "apply", named(name));
    }

    @Override
    public void dropStash(String name) {
        change("stash", "drop", named(name));
    }

    @Override
    public byte[] transferLog(boolean incoming, @Nullable String place) {
        if (incoming) feed(NO_INPUT, "fetch", "--quiet");
        String other = Objects.requireNonNullElse(place, "@{upstream}");
        return log(new LogQuery(List.of(), incoming ? other : "HEAD", incoming ? "HEAD" : other, null, 0, true));
    }

    @Override
    public List<String> transferArguments(Transfer transfer, @Nullable String revision) {
        return switch (transfer) {
            case PULL -> List.of("pull", "--no-edit");
            case PUSH -> List.of("push");
            case MERGE -> words("merge", "--no-edit", ifNamed(revision));
        };
    }
}
